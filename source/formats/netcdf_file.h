#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace ostrovsky::internal {

/// The NetCDF library serves one thread at a time. Hold this while calling it.
std::unique_lock<std::recursive_mutex> lock_netcdf();

/// A NetCDF file that is open for reading. Every failure is an InputError that names the file.
class NetcdfFile {
public:
  struct Dimension {
    std::string name;
    std::size_t size;
    bool operator==(const Dimension &other) const { return name == other.name; }
  };
  struct Variable {
    int id;
    std::string name;
    std::vector<Dimension> dimensions;
    bool is_number, is_character;
    /// The count of its values. As a double it cannot overflow.
    double size() const;
  };

  explicit NetcdfFile(const std::filesystem::path &path);
  NetcdfFile(std::string name, std::string contents);
  NetcdfFile(const NetcdfFile &) = delete;
  NetcdfFile &operator=(const NetcdfFile &) = delete;
  ~NetcdfFile();

  std::vector<Variable> variables() const;
  Variable variable(const std::string &variable_name) const;

  /// An attribute, also one that is a number; empty if there is none.
  std::string attribute(const Variable &variable, const char *attribute_name) const;
  std::vector<double> attribute_numbers(const Variable &variable,
                                        const char *attribute_name) const {
    return numbers_of(variable.id, attribute_name);
  }
  /// Each as "name: value".
  std::vector<std::string> global_attributes() const;

  /// Unpacked, and NaN where missing. Without a `start` and `count`, all of them.
  std::vector<double> numbers(const Variable &variable, std::vector<std::size_t> start = {},
                              std::vector<std::size_t> count = {}) const;
  std::string characters(const Variable &variable) const;
  /// Of a variable of strings, or of characters along its last dimension.
  std::vector<std::string> strings(const Variable &variable) const;

  const std::string name;

private:
  void check(int status) const;
  void require_whole(const std::filesystem::path &path) const;
  Variable describe(int variable_id) const;
  std::string text_of(int variable_id, const char *attribute_name) const;
  std::vector<double> numbers_of(int variable_id, const char *attribute_name) const;
  std::size_t checked_size(double size, const Variable &variable) const;

  const std::unique_lock<std::recursive_mutex> lock = lock_netcdf();
  std::string bytes;
  int id = -1;
};

bool starts_like_netcdf(std::string_view bytes);
bool is_netcdf(const std::filesystem::path &path);

} // namespace ostrovsky::internal
