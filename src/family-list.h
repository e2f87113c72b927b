#ifndef APLSM_FAMILY_LIST_H_
#define APLSM_FAMILY_LIST_H_

#include "family-binary.h"
#include "family-gaussian.h"
#include "family-poisson.h"
#include "family-zip.h"

namespace aplsm {

template <class... Members>
struct FamilyList {};

// A family is known elsewhere by its place in this list.
using Families = FamilyList<Binary, Poisson, Gaussian, ZeroInflatedPoisson>;

}  // namespace aplsm

#endif  // APLSM_FAMILY_LIST_H_
