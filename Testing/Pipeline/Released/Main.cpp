#include "Checks.h"

#include <iostream>

int main() try {
  useTools();
  useChain();
  std::cout << "All is as released.\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
