#include "formats/parameter_file.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <map>

namespace ostrovsky::internal {
namespace {

std::string without_comment(const std::string &line) {
  std::string result;
  for (std::size_t i = 0; i < line.size() && line[i] != '#'; ++i)
    result += line[i] == '\\' && line[i + 1] == '#' ? line[++i] : line[i];
  return trim(result);
}

std::string unquoted(const std::string &value) {
  for (const auto &[open, close] :
       {std::pair<std::string, std::string>{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}})
    if (value.size() >= 2 * open.size() && starts_with(value, open) &&
        value.find(close, open.size()) == value.size() - close.size())
      return value.substr(open.size(), value.size() - 2 * open.size());
  return value;
}

/// Reads one file; included ones get a reader of their own.
class FileReader {
public:
  struct Shared {
    std::vector<Assignment> assignments;
    int included_files = 0;
  };

  FileReader(const TextFile &file, std::filesystem::path directory, std::string prefix, int depth,
             Shared &shared)
      : file(file), directory(std::move(directory)), prefix(std::move(prefix)), depth(depth),
        shared(shared) {}

  void read() {
    for (std::size_t line = 0; line < file.lines.size(); ++line) {
      place = file.place(line);
      std::string text = without_comment(file.lines[line]);
      while (!text.empty() && text.back() == '\\') {
        text.pop_back();
        if (line + 1 < file.lines.size())
          text += without_comment(file.lines[++line]);
      }
      if (!trim(text).empty())
        read_statement(text);
    }
    if (!open.empty())
      fail("{}: The subsection {} has no 'end'.", open.front().place, quote(open.front().name));
  }

private:
  struct Subsection {
    std::string name, place;
  };

  void read_statement(const std::string &text) {
    std::size_t length = 0;
    while (is_letter(text[length]))
      ++length;
    const std::string keyword = fold(text.substr(0, length));
    const std::string rest = trim(text.substr(length));
    if (keyword == "set") {
      set(rest);
    } else if (keyword == "subsection" && !rest.empty()) {
      require(open.size() < limits::subsection_depth,
              "{}: Subsections are nested more than {} deep. Is an 'end' missing?", place,
              limits::subsection_depth);
      open.push_back({rest, place});
    } else if (keyword == "end" && rest.empty()) {
      require(!open.empty(), "{}: This 'end' closes no subsection.", place);
      open.pop_back();
    } else if (keyword == "include" && !rest.empty()) {
      include(directory / unquoted(rest));
    } else {
      const std::string hint = suggestion(keyword, {"set", "subsection", "end", "include"});
      fail("{}: Expected 'set Name = value', 'subsection Name', 'end' or 'include FILE', not {}.{}",
           place, quote(text), contains(hint, "'" + keyword + "'") ? "" : hint);
    }
  }

  std::string current_prefix() const {
    std::string path = prefix;
    for (const Subsection &subsection : open)
      path += subsection.name + "/";
    return path;
  }

  void set(const std::string &text) {
    const std::size_t equals = text.find('=');
    require(equals != std::string::npos, "{}: Expected 'set Name = value', but {} has no '='.",
            place, quote(text));
    const std::string key = current_prefix() + trim(text.substr(0, equals));
    const auto [earlier, is_new] = places.emplace(fold(key), place);
    require(is_new, "{}: {} is set twice, here and at {}. Remove one.", place, quote(key),
            earlier->second);
    shared.assignments.push_back({key, unquoted(trim(text.substr(equals + 1))), place, directory});
  }

  void include(const std::filesystem::path &path) {
    require(depth < limits::include_depth,
            "{}: Includes are nested more than {} deep. Does a file include itself?", place,
            limits::include_depth);
    require(++shared.included_files <= limits::included_files,
            "{}: More than {} files are included.", place, limits::included_files);
    const TextFile included = [&] {
      try {
        return read_text_file(path);
      } catch (const InputError &error) {
        fail("{}: {}", place, error.what());
      }
    }();
    FileReader(included, path.parent_path(), current_prefix(), depth + 1, shared).read();
  }

  const TextFile &file;
  const std::filesystem::path directory;
  const std::string prefix;
  const int depth;
  Shared &shared;
  std::string place;
  std::vector<Subsection> open; ///< From the outermost on.
  std::map<std::string, std::string> places;
};

} // namespace

std::vector<Assignment> parse_parameter_file(const TextFile &file,
                                             const std::filesystem::path &directory) {
  FileReader::Shared shared;
  FileReader(file, directory, "", 0, shared).read();
  return shared.assignments;
}

Assignment parse_override(const std::string &text) {
  const std::size_t equals = text.find('=');
  require(equals != std::string::npos, "--set needs \"Section/Name=value\", not {}.", quote(text));
  return {text.substr(0, equals), unquoted(trim(text.substr(equals + 1))), "--set", {}};
}

std::string escape_value(const std::string &value) {
  std::string escaped;
  for (const char c : value)
    escaped += c == '#' ? "\\#" : std::string(1, c == '\n' || c == '\r' ? ' ' : c);
  return escaped != trim(escaped) || (!escaped.empty() && escaped.back() == '\\')
             ? '"' + escaped + '"'
             : escaped;
}

} // namespace ostrovsky::internal
