#pragma once

#include "output/file.h"

#include <memory>
#include <set>
#include <vector>

namespace ostrovsky::internal {

/// An output directory, locked against other runs. A hidden list in it names the files that the
/// program wrote; no other file is ever moved, deleted or replaced.
class OutputDirectory {
public:
  /// Takes the lock if the directory exists, and changes nothing.
  explicit OutputDirectory(Path path);

  /// With its parents, if it is missing. Throws an OutputError if one of the names is taken by a
  /// file that is not ours.
  void create(const std::vector<std::string> &names);
  /// Moves earlier results to earlier/N, or deletes them. Returns what to tell the user, if any.
  std::optional<std::string> clear(bool overwrite);

  /// Lists a file that is about to be written. A name that ends in a slash is a directory with a
  /// list of its own. `known` vouches for a file that is there already.
  Path claim(const std::string &name, bool known = false);
  /// Replaces a claimed file in one step.
  void replace(const std::string &name, std::string_view contents) const;
  /// Deletes a file if an earlier run wrote it, and says whether one did.
  bool discard(const std::string &name) const;

  const Path path;

private:
  void lock(bool create_list);
  void read_list();
  void require_room_for(const std::vector<std::string> &names) const;
  /// Deletes the files if `target` is empty.
  void move_to(const Path &target);

  std::unique_ptr<Descriptor> folder, list; ///< Both are locked.
  std::string listed;
  std::set<std::string> earlier_files;
};

} // namespace ostrovsky::internal
