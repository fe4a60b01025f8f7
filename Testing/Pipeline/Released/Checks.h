#pragma once

// A program that uses the members of every installed header as they were released. Add to it with
// each new member. Never change a line to make it build or pass: users' programs have that line
// too.

#include <cmath>
#include <complex>
#include <stdexcept>
#include <string>

inline void expect(bool holds, const std::string& what) {
  if (!holds) {
    throw std::logic_error("Wrong: " + what);
  }
}

inline bool near(std::complex<double> value, std::complex<double> truth, double share = 1e-12) {
  return std::abs(value - truth) <= share * std::abs(truth);
}

template <class Failure, class Work>
bool throws(const Work& work) {
  try {
    work();
  } catch (const Failure&) {
    return true;
  }
  return false;
}

/// Base, Spline and Linear.
void useTools();
/// From a body to its fields.
void useChain();
