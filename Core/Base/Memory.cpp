#include "Base/Memory.h"
#include "Base/Error.h"
#include "Base/Text.h"

#include <malloc.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

namespace igapml {
namespace {

constexpr double unlimitedBytes = std::numeric_limits<double>::infinity();

/// The number after the word `key` in a file, or its first word if `key` is empty.
std::optional<double> figureIn(const std::filesystem::path& file, const std::string& key = "") {
  std::ifstream stream(file);
  stream.imbue(std::locale::classic());
  for (std::string word; word != key && stream >> word;) {
  }
  double value = 0;
  return stream >> value ? std::optional(value) : std::nullopt;
}

/// The names that one version of control groups uses.
struct GroupFiles {
  const char* mount;
  const char* limit;
  const char* usage;
  const char* activeCache;
  const char* inactiveCache;
};

/// The least that a group or any group above it has left. The kernel gives up the file cache
/// before it enforces a limit, so that counts as free.
double leftInGroup(const std::filesystem::path& mount, std::filesystem::path group,
                   const GroupFiles& files) {
  double least = unlimitedBytes;
  for (;; group = group.parent_path()) {
    const auto folder = mount / files.mount / group;
    if (const auto limit = figureIn(folder / files.limit)) {
      const double cache = figureIn(folder / "memory.stat", files.activeCache).value_or(0) +
                           figureIn(folder / "memory.stat", files.inactiveCache).value_or(0);
      least = std::min(least, *limit - figureIn(folder / files.usage).value_or(0) + cache);
    }
    if (group.empty()) {
      return least;
    }
  }
}

double leftInControlGroups(const std::filesystem::path& root) {
  constexpr GroupFiles version1{"memory", "memory.limit_in_bytes", "memory.usage_in_bytes",
                                "total_active_file", "total_inactive_file"};
  constexpr GroupFiles version2{"", "memory.max", "memory.current", "active_file", "inactive_file"};
  double least = unlimitedBytes;
  std::ifstream stream(root / "proc/self/cgroup");
  // Each line is "number:controllers:/group"; version 2 names no controllers.
  for (std::string number, controllers, group; std::getline(stream, number, ':') &&
                                               std::getline(stream, controllers, ':') &&
                                               std::getline(stream, group);) {
    if (controllers.empty() || controllers.find("memory") != std::string::npos) {
      least = std::min(least, leftInGroup(root / "sys/fs/cgroup",
                                          std::filesystem::path(group).relative_path(),
                                          controllers.empty() ? version2 : version1));
    }
  }
  return least;
}

double leftUnderLimit(int resource, const std::filesystem::path& root, const std::string& usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return unlimitedBytes;
  }
  return static_cast<double>(limit.rlim_cur) -
         1024 * figureIn(root / "proc/self/status", usage).value_or(0);
}

} // namespace

double freeMemoryUnder(const std::string& root) {
  const std::filesystem::path top(root);
  const double machine =
      1024 * figureIn(top / "proc/meminfo", "MemAvailable:").value_or(unlimitedBytes);
  return std::max(
      0.0, std::min({machine, leftInControlGroups(top), leftUnderLimit(RLIMIT_AS, top, "VmSize:"),
                     leftUnderLimit(RLIMIT_DATA, top, "VmData:")}));
}

double freeMemory() {
  return freeMemoryUnder("/");
}

double residentMemory() {
  return 1024 * figureIn("/proc/self/status", "VmRSS:").value_or(0);
}

void returnFreedMemory(double bytes) {
  if (bytes > 1.5e8) {
    malloc_trim(0);
  }
}

void requireFreeMemory(double bytes, const std::string& need, const std::string& remedy) {
  // Finding out reads several files, which small steps cannot afford.
  if (bytes > 1e7 && bytes > freeMemory()) {
    throw SizeError(text(need, " ", roughly(bytes / 1e9), " GB, more than is free. ", remedy));
  }
}

} // namespace igapml
