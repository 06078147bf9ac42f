#include "output/directory.h"
#include "base/require.h"
#include "base/text.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <sstream>

namespace ostrovsky::internal {
namespace {

namespace fs = std::filesystem;

const std::string list_name = ".ostrovsky";
const std::string list_header = "# Files written by ostrovsky, format 1";
const std::string draft_name = ".ostrovsky.draft";

bool is_there(const Path &path) {
  std::error_code error;
  return fs::exists(fs::symlink_status(path, error));
}

void make_directories(const Path &path) {
  std::error_code error;
  const bool made = fs::create_directories(path, error);
  if (error)
    fail_to_write(path, error.value());
  if (made)
    sync_directory(path / "..");
}

/// The list may have been edited, and must not lead out of the directory.
bool stays_inside(const Path &name) {
  return !name.empty() && name.is_relative() &&
         std::none_of(name.begin(), name.end(),
                      [](const Path &part) { return part == ".." || part == "."; });
}

void move_file(const Path &from, const Path &to) {
  if (!to.empty()) {
    make_directories(to.parent_path());
    rename_durably(from, to);
  } else if (unlink(from.c_str()) != 0) {
    fail_to_write(from, errno);
  }
}

} // namespace

OutputDirectory::OutputDirectory(Path path) : path(std::move(path)) {
  if (is_there(this->path))
    lock(false);
}

/// NFS locks only what is open for writing, hence the list. Version 1.0 looks at the directory.
void OutputDirectory::lock(bool create_list) {
  const auto locked = [&](const Path &file, int flags) {
    auto held = std::make_unique<Descriptor>(file, flags);
    // A file system without locks is no reason to refuse the run.
    if (flock(held->get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      fail<OutputError>("Another run is writing to {}. Wait for it, or choose another --output.",
                        printable(path.string()));
    return held;
  };
  if (!folder)
    folder = locked(path, O_RDONLY | O_DIRECTORY);
  if (!list && (create_list || is_there(path / list_name))) {
    list = locked(path / list_name, O_RDWR | O_CREAT);
    read_list();
  }
}

void OutputDirectory::read_list() {
  listed = list->read_at(0, size_of_file(list->path));
  std::istringstream lines(listed);
  for (std::string name; std::getline(lines, name);)
    if (stays_inside(name) && name[0] != '#')
      earlier_files.insert(name);
}

void OutputDirectory::create(const std::vector<std::string> &names) {
  make_directories(path);
  lock(false);
  require_room_for(names);
  if (access(path.c_str(), W_OK | X_OK) != 0)
    fail_to_write(path, errno);
  lock(true);
}

void OutputDirectory::require_room_for(const std::vector<std::string> &names) const {
  for (const std::string &name : names)
    require<OutputError>(earlier_files.count(name) > 0 || !is_there(path / name),
                         "{} is in the way, and ostrovsky did not write it there. Move it, or "
                         "choose another --output.",
                         printable((path / name).string()));
}

std::optional<std::string> OutputDirectory::clear(bool overwrite) {
  const bool any = std::any_of(earlier_files.begin(), earlier_files.end(),
                               [&](const std::string &name) { return is_there(path / name); });
  int number = 1;
  while (is_there(path / "earlier" / std::to_string(number)))
    ++number;
  const Path target = path / "earlier" / std::to_string(number);
  move_to(overwrite || !any ? Path() : target);
  if (!any)
    return std::nullopt;
  return overwrite ? "Deleted the earlier results."
                   : fmt::format("Moved the earlier results to {}.", printable(target.string()));
}

void OutputDirectory::move_to(const Path &target) {
  // Checkpoints go first: a kill in between must not leave one without its results.
  std::vector<std::string> names(earlier_files.begin(), earlier_files.end());
  std::stable_partition(names.begin(), names.end(),
                        [](const std::string &name) { return starts_with(name, "checkpoint"); });
  // The list is copied, not moved, because it carries the lock.
  if (!target.empty() && !listed.empty()) {
    make_directories(target);
    const Descriptor copy(target / list_name, O_WRONLY | O_CREAT | O_TRUNC);
    copy.write_at(0, listed);
    copy.sync();
  }
  for (const std::string &name : names) {
    const Path to = target.empty() ? target : target / name;
    if (!is_there(path / name))
      continue;
    if (name.back() == '/') {
      OutputDirectory(path / name).move_to(to);
      unlink((path / name / list_name).c_str());
    } else {
      move_file(path / name, to);
    }
    if (contains(name, "/"))
      rmdir((path / name).parent_path().c_str()); // Fails, as it should, unless it is empty.
  }
  unlink((path / draft_name).c_str());
  earlier_files.clear();
  listed.clear();
  if (list)
    list->truncate(0);
}

Path OutputDirectory::claim(const std::string &name, bool known) {
  if (!known)
    require_room_for({name});
  std::string lines = listed.empty() ? list_header + "\n" : "";
  if (earlier_files.count(name) == 0)
    lines += name + "\n";
  list->write_at(listed.size(), lines);
  listed += lines;
  if (contains(name, "/"))
    make_directories((path / name).parent_path());
  return path / name;
}

void OutputDirectory::replace(const std::string &name, std::string_view contents) const {
  const Path draft = path / draft_name;
  try {
    list->sync(); // Else a crash could leave a file that is not known as ours.
    const Descriptor file(draft, O_WRONLY | O_CREAT | O_TRUNC);
    file.write_at(0, contents);
    file.sync();
    move_file(draft, path / name);
  } catch (const OutputError &) {
    const int reason = errno;
    unlink(draft.c_str());
    fail_to_write(path / name, reason);
  }
}

bool OutputDirectory::discard(const std::string &name) const {
  if (earlier_files.count(name) == 0)
    return false;
  unlink((path / name).c_str());
  return true;
}

} // namespace ostrovsky::internal
