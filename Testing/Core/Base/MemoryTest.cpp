#include "Base/Memory.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace igapml {
namespace {

/// A folder that stands for the root of a machine with 8,192,000 bytes available.
class FreeMemory : public testing::Test {
protected:
  void SetUp() override { write("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n"); }
  void TearDown() override { std::filesystem::remove_all(root); }

  void write(const std::string& file, const std::string& content) const {
    std::filesystem::create_directories((root / file).parent_path());
    std::ofstream(root / file) << content;
  }

  const std::filesystem::path root = testing::TempDir() + "memory" + std::to_string(getpid());
};

TEST_F(FreeMemory, IsWhatTheMachineHasAvailable) {
  EXPECT_EQ(freeMemoryUnder(root), 8'192'000);
}

TEST_F(FreeMemory, ObeysTheTightestGroupAndCountsItsCacheAsFree) {
  write("proc/self/cgroup", "0::/jobs/ours\n");
  write("sys/fs/cgroup/jobs/ours/memory.max", "max\n");
  write("sys/fs/cgroup/jobs/memory.max", "5000\n");
  write("sys/fs/cgroup/jobs/memory.current", "3000\n");
  write("sys/fs/cgroup/jobs/memory.stat", "anon 2500\ninactive_file 400\nactive_file 100\n");
  EXPECT_EQ(freeMemoryUnder(root), 2500);
}

TEST_F(FreeMemory, ReadsVersionOneGroups) {
  write("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/ours\n");
  write("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
  write("sys/fs/cgroup/memory/ours/memory.limit_in_bytes", "7000\n");
  write("sys/fs/cgroup/memory/ours/memory.usage_in_bytes", "1000\n");
  EXPECT_EQ(freeMemoryUnder(root), 6000);
}

TEST_F(FreeMemory, IsNeverNegative) {
  write("proc/self/cgroup", "0::/\n");
  write("sys/fs/cgroup/memory.max", "5000\n");
  write("sys/fs/cgroup/memory.current", "6000\n");
  EXPECT_EQ(freeMemoryUnder(root), 0);
}

TEST_F(FreeMemory, OfThisMachineIsLessThanItsPhysicalMemory) {
  EXPECT_GT(freeMemory(), 0);
  EXPECT_LT(freeMemory(), static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)));
}

} // namespace
} // namespace igapml
