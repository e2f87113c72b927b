#ifndef APLSM_KERNEL_SINGLE_H_
#define APLSM_KERNEL_SINGLE_H_

// Binary zeros in single precision, for sampled steps. Their sampling noise is
// far larger than the relative error of 3e-5 that this allows itself. Only the
// exponentials and logarithms are rounded: distances and sums stay in double.

#include "kernel-tile.h"

namespace aplsm::APLSM_VARIANT {

using Singles = float __attribute__((vector_size(sizeof(Lanes))));
using SingleBits = std::uint32_t __attribute__((vector_size(sizeof(Lanes))));

// These two convert 2 * kLanes numbers. Compilers do it poorly by themselves.
inline Singles load_singles(const double* from) {
#if APLSM_LANES == 8
  return _mm512_maskz_insertf32x8(
      0xFFFF,
      _mm512_maskz_broadcast_f32x8(0xFF,
                                   _mm512_maskz_cvtpd_ps(0xFF, load(from))),
      _mm512_maskz_cvtpd_ps(0xFF, load(from + kLanes)), 1);
#elif APLSM_LANES == 4
  return _mm256_set_m128(_mm256_cvtpd_ps(load(from + kLanes)),
                         _mm256_cvtpd_ps(load(from)));
#else
  return Singles{static_cast<float>(from[0]), static_cast<float>(from[1]),
                 static_cast<float>(from[2]), static_cast<float>(from[3])};
#endif
}

inline void store_singles(double* to, const Singles& x) {
#if APLSM_LANES == 8
  store(to,
        _mm512_maskz_cvtps_pd(0xFF, _mm512_maskz_extractf32x8_ps(0xFF, x, 0)));
  store(to + kLanes,
        _mm512_maskz_cvtps_pd(0xFF, _mm512_maskz_extractf32x8_ps(0xFF, x, 1)));
#elif APLSM_LANES == 4
  store(to, _mm256_cvtps_pd(_mm256_castps256_ps128(x)));
  store(to + kLanes, _mm256_cvtps_pd(_mm256_extractf128_ps(x, 1)));
#else
  store(to, Lanes{x[0], x[1]});
  store(to + kLanes, Lanes{x[2], x[3]});
#endif
}

// exp(-|x|), as LaneMath takes it but with a shorter polynomial.
inline Singles single_decay(const Singles& x) {
  constexpr std::array<float, 4> kC = {0.69312199F, 0.24023718F, 0.055916894F,
                                       0.0096003955F};
  constexpr float kLeast = -60;  // Further down, products would be subnormal.
  constexpr float kRounder = 0x1.8p23F;
  const auto negative =
      bit_cast<Singles>(bit_cast<SingleBits>(x) | (1U << 31U));
  const Singles power =
      (negative < kLeast ? kLeast - Singles{} : negative) * 1.44269504F;
  const Singles rounded = power + kRounder;
  const Singles r = power - (rounded - kRounder);
  const Singles two_to_r =
      (((kC[3] * r + kC[2]) * r + kC[1]) * r + kC[0]) * r + 1.0F;
  return bit_cast<Singles>(bit_cast<SingleBits>(two_to_r) +
                           (bit_cast<SingleBits>(rounded) << 23U));
}

// log(1 + s) for s in [0, 1]. Forming 1 + s would round away the small s that
// nearly all pairs of a sparse network have.
inline Singles single_log1p(const Singles& s) {
  constexpr std::array<float, 5> kC = {-0.49953603F, 0.32621035F, -0.21238559F,
                                       0.10359194F, -0.024740263F};
  const Singles high = (kC[4] * s + kC[3]) * s + kC[2];
  return (((high * s + kC[1]) * s + kC[0]) * s + 1.0F) * s;
}

// Does the work of apply_family<Binary, true>().
inline void apply_single_binary(const Strip& strip, StripTotals& totals,
                                double* cells) {
  double* const moments = cells + kSecond * kStripSize;
  const std::size_t begin = strip.begin * kStripRows;
  const std::size_t end = strip.end * kStripRows;
  Singles softplus{};
  // Two short loops keep the processor busier than one long chain does.
  std::array<Singles, kStripSize / 2 / kLanes> smalls;
  for (std::size_t at = begin; at < end; at += 2 * kLanes)
    smalls[at / 2 / kLanes] = single_decay(load_singles(moments + at));
  for (std::size_t at = begin; at < end; at += 2 * kLanes) {
    const Singles x = load_singles(moments + at);
    const Singles small = smalls[at / 2 / kLanes];
    softplus += (x > 0.0F ? x : Singles{}) + single_log1p(small);
    store_singles(moments + at,
                  (x > 0.0F ? 1.0F - Singles{} : small) / (-1.0F - small));
  }
  for (std::size_t k = 0; k < kLanes; ++k)
    totals.value[k] -= static_cast<double>(softplus[k] + softplus[kLanes + k]);
}

inline void sum_single_binary_tile(const PairPass& pass, const Tile& tile,
                                   Vector& scratch, double* totals) {
  const TileFamily family{Binary::kZeroMoments, Binary::kVanishing, false,
                          pass.pass == Pass::kTerms
                              ? &apply_single_binary
                              : &apply_family<Binary, false>};
  sum_family_tile(pass, family, tile, scratch, totals);
}

}  // namespace aplsm::APLSM_VARIANT

#endif  // APLSM_KERNEL_SINGLE_H_
