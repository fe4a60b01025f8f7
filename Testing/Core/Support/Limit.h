#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

namespace igapml::support {

/// While one lives, this process has a lower limit on a resource.
class Limit {
public:
  Limit(int resource, double most) : resource_(resource) {
    getrlimit(resource, &before_);
    const rlimit lower{static_cast<rlim_t>(most), before_.rlim_max};
    setrlimit(resource, &lower);
  }
  ~Limit() { setrlimit(resource_, &before_); }
  Limit(const Limit&) = delete;
  Limit& operator=(const Limit&) = delete;

  /// It may map only so many more bytes.
  static Limit moreMemory(double bytes) {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    return {RLIMIT_AS, pages * static_cast<double>(sysconf(_SC_PAGESIZE)) + bytes};
  }

private:
  int resource_;
  rlimit before_{};
};

} // namespace igapml::support
