# The peers' dependencies use C++17 without asking for it, and R 4.2 defaults to
# C++14.
CXX = $(CXX17) $(CXX17STD)
CXX14STD = $(CXX17STD)
