#ifndef APLSM_LARGE_PAGES_H_
#define APLSM_LARGE_PAGES_H_

#include <cstddef>
#include <memory>

#include "vectors.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace aplsm {

// Zeros for a table that is read in random order. With millions of nodes, much
// of such a read's time goes on finding its page, so this asks for large pages
// where the system has them. That must happen before the memory is first used.
inline Vector scattered_table(std::size_t size) {
  Vector table;
  table.reserve(size);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{1} << 21U;
  void* first = table.data();
  std::size_t bytes = size * sizeof(double);
  // It is only advice, so a refusal does no harm.
  if (std::align(kPage, kPage, first, bytes) != nullptr)
    madvise(first, bytes / kPage * kPage, MADV_HUGEPAGE);
#endif
  table.resize(size);
  return table;
}

}  // namespace aplsm

#endif  // APLSM_LARGE_PAGES_H_
