#include "core/instructions.h"

#include "bindings/convert.h"

// The name of the instruction set that is in use.
// [[Rcpp::export(rng = false)]]
std::string cpp_instructions() { return linklimit::name_of(linklimit::instructions()); }
