#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/Reader.h"
#include "Support/Chain.h"

#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace igapml::support {
namespace {

/// A cylinder of radius 1 and length 2 as one rational patch, whose knots do not span [0, 1].
std::string cylinderText() {
  std::string contents = "200 1 0 0\n3 1\n9 3\n0 0 0 1 1 2 2 3 3 4 4 4\n4 2\n-1 -1 0 2 3 3\n";
  for (const auto& [x, r] : {std::pair(-1, 0), {-1, 1}, {1, 1}, {1, 0}}) {
    for (int i = 0; i <= 8; ++i) {
      contents += std::to_string(i % 2 == 0 ? x : x * std::sqrt(0.5)) + " " +
                  std::to_string(r * std::cos(i * pi / 4)) + " " +
                  std::to_string(r * std::sin(i * pi / 4)) + (i % 2 == 0 ? " 1\n" : " 0.707107\n");
    }
  }
  return contents;
}

std::string replaced(std::string contents, const std::string& from, const std::string& to) {
  for (auto at = contents.find(from); at != std::string::npos;
       at = contents.find(from, at + to.size())) {
    contents.replace(at, from.size(), to);
  }
  return contents;
}

std::string asUtf16(const std::string& contents, bool littleEndian) {
  std::string bytes = littleEndian ? "\xFF\xFE" : "\xFE\xFF";
  for (const char letter : contents) {
    bytes += littleEndian ? std::string{letter, '\0'} : std::string{'\0', letter};
  }
  return bytes;
}

class GoTools : public testing::Test {
protected:
  void TearDown() override { std::filesystem::remove(path); }

  [[nodiscard]] double volumeOf(const std::string& contents,
                                formats::Unit unit = formats::Unit::FromFile) const {
    std::filesystem::remove(path);
    std::ofstream(path, std::ios::binary) << contents;
    return geometry::report(formats::readBody({path, unit, {}})).numbers.at("Volume");
  }

  [[nodiscard]] testing::AssertionResult refused(const std::string& contents,
                                                 const std::string& words) const {
    return refuses<InputError>([&] { std::ignore = volumeOf(contents); }, words);
  }

  const std::string path = text(testing::TempDir(), "igapml-", getpid(), ".g2");
  const std::string good = cylinderText();
};

TEST_F(GoTools, ReadsARationalPatchInAnyUnit) {
  using enum formats::Unit;
  for (const auto& [unit, metres] : {std::pair(FromFile, 1.0),
                                     {Metre, 1},
                                     {Centimetre, 0.01},
                                     {Millimetre, 0.001},
                                     {Inch, 0.0254},
                                     {Foot, 0.3048}}) {
    EXPECT_NEAR(volumeOf(good, unit) / std::pow(metres, 3), 2 * pi, 1e-5);
  }
}

TEST_F(GoTools, ReadsTextHoweverItWasSaved) {
  for (const std::string& contents :
       {replaced(good, "\n", "\r\n"), replaced(good, "\n", "\r"), replaced(good, " ", "\t "),
        replaced(good, "\n", " # a remark\n\n"), replaced(good, " 1\n", " +0.1D1\n"),
        replaced(good, "200 1 0 0", "200 1 0 4 255 0 0 255"), "\xEF\xBB\xBF" + good,
        asUtf16(good, true), asUtf16(good, false), good.substr(0, good.size() - 1)}) {
    EXPECT_NEAR(volumeOf(contents), 2 * pi, 1e-5);
  }
}

TEST_F(GoTools, RefusesAFileThatIsCutShortAnywhere) {
  for (std::size_t length = 0; length + 1 < good.size(); ++length) {
    EXPECT_TRUE(refused(good.substr(0, length), path + ", line ")) << length;
  }
}

TEST_F(GoTools, NamesTheLineAndTheCauseOfAFault) {
  EXPECT_TRUE(refused(replaced(good, "200 1", "210 1"), "line 1: class 210, a trimmed"));
  EXPECT_TRUE(refused(replaced(good, "0\n3 1\n", "0\n2 1\n"), "line 2: the dimension"));
  EXPECT_TRUE(refused(replaced(good, "9 3\n", "900000 3\n"), "line 3: the file ends"));
  EXPECT_TRUE(refused(replaced(good, "2 2 3 3", "2 2 1 3"), "line 4: the knots must not decrease"));
  EXPECT_TRUE(refused(replaced(good, ".", ","), "line 7: found \"-1,000000\""));
  EXPECT_TRUE(refused(replaced(good, " 0.707107\n", " nan\n"), "line 8: found \"nan\""));
  EXPECT_TRUE(refused(replaced(good, " 0.707107\n", " 0\n"), "line 8: a weight is 0"));
}

TEST_F(GoTools, RefusesANameThatItCannotRead) {
  const auto reading = [](const std::string& name) {
    return [name] { formats::readBody({name, {}, {}}); };
  };
  EXPECT_TRUE(refuses<InputError>(reading(""), "FileName"));
  EXPECT_TRUE(refuses<InputError>(reading(path), "Cannot read " + path));
}

} // namespace
} // namespace igapml::support
