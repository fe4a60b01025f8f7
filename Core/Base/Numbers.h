#pragma once

#include "Base/Error.h"
#include "Base/Types.h"

#include <map>
#include <span>
#include <type_traits>
#include <vector>

// A Writer and a Reader take values through the same calls, so one description of each type,
// its `transfer`, serves both ways.

namespace igapml {

/// The version of the saved format that a Writer writes.
inline constexpr int latestFormat = 4;

[[noreturn]] inline void damaged() {
  throw InputError("The model in this data set is damaged. Make it again from its geometry.");
}

class Writer {
public:
  static constexpr bool reading = false;
  static constexpr int version = latestFormat;

  void run(const double* values, Index size) {
    numbers.insert(numbers.end(), values, values + size);
  }
  /// Passes a count of items, each of which takes at least `each` numbers.
  Index size(Index items, Index /*each*/) {
    numbers.push_back(static_cast<double>(items));
    return items;
  }

  std::vector<double> numbers;
};

class Reader {
public:
  static constexpr bool reading = true;

  explicit Reader(std::span<const double> numbers, int format = latestFormat)
      : version(format), left_(numbers) {}

  void run(double* values, Index size) {
    if (size > std::ssize(left_) ||
        !Eigen::Map<const Eigen::ArrayXd>(left_.data(), size).allFinite()) {
      damaged();
    }
    std::copy_n(left_.begin(), size, values);
    left_ = left_.subspan(size);
  }
  Index size(Index /*items*/, Index each) {
    double items = 0;
    run(&items, 1);
    if (items < 0 || items != std::floor(items) || items > 2e9 ||
        items * static_cast<double>(each) > static_cast<double>(left_.size())) {
      damaged();
    }
    return static_cast<Index>(items);
  }
  [[nodiscard]] bool finished() const { return left_.empty(); }

  int version;

private:
  std::span<const double> left_;
};

template <class Stream, class Value>
requires std::is_arithmetic_v<Value> || std::is_enum_v<Value>
void transfer(Stream& stream, Value& value) {
  auto number = static_cast<double>(value);
  stream.run(&number, 1);
  if constexpr (Stream::reading && std::is_floating_point_v<Value>) {
    value = number;
  } else if constexpr (Stream::reading) {
    if (number != std::floor(number) || std::abs(number) > 2e9) {
      damaged();
    }
    value = static_cast<Value>(static_cast<int>(number));
  }
}

template <class Stream>
void transfer(Stream& stream, Complex& value) {
  stream.run(reinterpret_cast<double*>(&value), 2);
}

template <class Stream, class Scalar, int Rows, int Columns>
void transfer(Stream& stream, Eigen::Matrix<Scalar, Rows, Columns>& matrix) {
  constexpr Index parts = Eigen::NumTraits<Scalar>::IsComplex ? 2 : 1;
  const Index rows =
      Rows == Eigen::Dynamic ? stream.size(matrix.rows(), Columns == 1 ? parts : 0) : Rows;
  const Index columns =
      Columns == Eigen::Dynamic ? stream.size(matrix.cols(), rows * parts) : Columns;
  matrix.resize(rows, columns);
  if constexpr (std::is_integral_v<Scalar>) {
    for (Scalar& value : matrix.reshaped()) {
      transfer(stream, value);
    }
  } else {
    stream.run(reinterpret_cast<double*>(matrix.data()), matrix.size() * parts);
  }
}

/// A vector or a string.
template <class Stream, class List>
requires requires(List list) {
  list.push_back(list.front());
}
void transfer(Stream& stream, List& list) {
  list.resize(stream.size(std::ssize(list), 1));
  for (auto& item : list) {
    transfer(stream, item);
  }
}

template <class Stream, class Item, std::size_t Size>
void transfer(Stream& stream, std::array<Item, Size>& items) {
  for (Item& item : items) {
    transfer(stream, item);
  }
}

template <class Stream, class Value>
void transfer(Stream& stream, std::map<std::string, Value>& map) {
  std::vector<std::pair<std::string, Value>> entries(map.begin(), map.end());
  entries.resize(stream.size(std::ssize(entries), 2));
  for (auto& [name, value] : entries) {
    transfer(stream, name);
    transfer(stream, value);
  }
  if constexpr (Stream::reading) {
    map = {entries.begin(), entries.end()};
  }
}

template <class Stream, class... Values>
void transferAll(Stream& stream, Values&... values) {
  (transfer(stream, values), ...);
}

template <class Value>
struct Named {
  const char* name;
  Value& value;
};

template <class Value>
Named<Value> named(const char* name, Value& value) {
  return {name, value};
}

/// Ends a struct with a list of named arrays, which hold the members that it has gained since
/// format
/// 3. So a new member needs no new format: a file without its name leaves it at its default. A name
/// that is not known is refused, since its value may change the answer.
template <class Stream, class... Values>
void transferNamed(Stream& stream, Named<Values>... members) {
  if (stream.version < 4) {
    return;
  }
  std::map<std::string, std::vector<double>> arrays;
  if constexpr (Stream::reading) {
    transfer(stream, arrays);
    [[maybe_unused]] const auto read = [&](const auto& member) {
      if (const auto array = arrays.extract(member.name)) {
        Reader reader(array.mapped(), stream.version);
        transfer(reader, member.value);
        if (!reader.finished()) {
          damaged();
        }
      }
    };
    (read(members), ...);
    if (!arrays.empty()) {
      throw InputError("The model holds a setting that a later release added. Upgrade IGAPML.");
    }
  } else {
    [[maybe_unused]] const auto write = [&](const auto& member) {
      Writer writer;
      transfer(writer, member.value);
      arrays[member.name] = std::move(writer.numbers);
    };
    (write(members), ...);
    transfer(stream, arrays);
  }
}

} // namespace igapml
