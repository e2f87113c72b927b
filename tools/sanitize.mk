# Flags for a build under AddressSanitizer and UBSan. The library's assertions
# catch an index past a vector's size but within its capacity.
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow
CXX17FLAGS = -g1 -O1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS \
  $(SANITIZERS) -fno-sanitize-recover=all
LDFLAGS += $(SANITIZERS)
