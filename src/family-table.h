#ifndef APLSM_FAMILY_TABLE_H_
#define APLSM_FAMILY_TABLE_H_

#include <array>
#include <cstddef>
#include <stdexcept>
#include <string>

#include "family-list.h"

namespace aplsm {

// A family chosen at run time, for the code that visits one cell at a time.
struct Family {
  std::size_t index;
  const char* name;
  Spread spread;
  bool linear;
  bool noisy;
  Term<double> (*zero)(const Moments<double>& cell, ScalarMath& math);
  double (*information)(const double& eta, const double& precision);
  Term<double> (*nonzero)(double y, const Moments<double>& cell);
  double (*constant)(double y);
  double (*presence)(double eta);
};

template <class... F>
Family find_family(const std::string& name, FamilyList<F...> /*list*/) {
  std::size_t index = 0;
  const std::array<Family, sizeof...(F)> table{Family{
      index++, F::kName, F::kSpread, F::kLinear, F::kNoisy,
      &F::template zero<ScalarMath>, &F::template information<ScalarMath>,
      &F::nonzero, &F::constant, &F::presence}...};
  for (const Family& family : table) {
    if (name == family.name) return family;
  }
  throw std::invalid_argument("unknown family: " + name);
}

inline Family find_family(const std::string& name) {
  return find_family(name, Families{});
}

}  // namespace aplsm

#endif  // APLSM_FAMILY_TABLE_H_
