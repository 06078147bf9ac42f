#include "output/plotter.h"
#include "base/text.h"

#include <fmt/format.h>

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <memory>

namespace ostrovsky::internal {
namespace {

const char *const plotter_name = "ostrovsky-plot";

/// It is found from the library, so that a user's own program gets pictures too.
std::string find_plotter() {
  Dl_info library{};
  if (dladdr(plotter_name, &library) != 0) {
    std::error_code error;
    const Path folder = std::filesystem::canonical(library.dli_fname, error).parent_path();
    for (const Path &place : {folder, folder / OSTROVSKY_LIBRARY_TO_PROGRAMS})
      if (access((place / plotter_name).c_str(), X_OK) == 0)
        return place / plotter_name;
  }
  return plotter_name;
}

std::string read_to_end(int descriptor) {
  std::string text;
  std::array<char, 1024> block{};
  for (ssize_t count = 0; (count = read(descriptor, block.data(), block.size())) > 0;)
    text.append(block.data(), count);
  return text;
}

} // namespace

std::optional<std::string> run_plotter(std::vector<std::string> words, const std::string &input) {
  words.insert(words.begin(), find_plotter());
  // A file, because a pipe would block until the plotter reads, which it may never do.
  const std::unique_ptr<std::FILE, int (*)(std::FILE *)> source(std::tmpfile(), std::fclose);
  if (!input.empty() &&
      (!source || std::fwrite(input.data(), 1, input.size(), source.get()) != input.size() ||
       std::fseek(source.get(), 0, SEEK_SET) != 0))
    return std::strerror(errno);
  std::array<int, 2> pipe_ends{};
  if (pipe2(pipe_ends.data(), O_CLOEXEC) != 0)
    return std::strerror(errno);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_adddup2(&actions, pipe_ends[1], stream);
  if (!input.empty())
    posix_spawn_file_actions_adddup2(&actions, fileno(source.get()), STDIN_FILENO);
  std::vector<char *> arguments(words.size() + 1);
  std::transform(words.begin(), words.end(), arguments.begin(),
                 [](std::string &word) { return word.data(); });
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(pipe_ends[1]);
  const std::string printed = trim(read_to_end(pipe_ends[0]));
  close(pipe_ends[0]);
  if (error != 0)
    return fmt::format("{}: {}.", plotter_name, std::strerror(error));
  int status = 0;
  if (waitpid(child, &status, 0) == child && status == 0)
    return std::nullopt;
  return printed.substr(printed.rfind('\n') + 1);
}

std::optional<std::string> draw_pictures(const Path &directory) {
  // An absolute path cannot be taken for an option.
  const auto reason = run_plotter({std::filesystem::absolute(directory)});
  if (!reason)
    return std::nullopt;
  return fmt::format("No picture was drawn. {}\nTo get it later, run: {} {}", printable(*reason),
                     plotter_name, printable(directory.string()));
}

} // namespace ostrovsky::internal
