#ifndef APLSM_SPECTRAL_H_
#define APLSM_SPECTRAL_H_

#include "model.h"
#include "random.h"
#include "threads.h"

namespace aplsm {

// The D leading eigenvectors, after the trivial first, of the regularised and
// degree-normalised graph that joins all blocks. Returns D numbers for each
// node, set after set.
Vector spectral_embedding(const Model& model, Random& random, ThreadPool& pool);

}  // namespace aplsm

#endif  // APLSM_SPECTRAL_H_
