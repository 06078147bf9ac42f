#pragma once

#include <ostrovsky/simulation.h>

#include <set>

namespace ostrovsky::internal {

/// A run's warnings, one on each topic.
class WarningList {
public:
  /// Returns whether the topic is new. If it is not, the message is dropped,
  bool add(const std::string &topic, const std::string &message);
  /// or takes the place of the earlier one.
  bool revise(const std::string &topic, const std::string &message);
  /// Those whose wording has changed since this was last asked.
  std::vector<std::string> take_revised();

  const std::vector<std::string> &all() const { return messages; }
  void save(Checkpoint &checkpoint) const;
  void restore(const Checkpoint &checkpoint);

private:
  std::vector<std::string> messages;
  std::map<std::string, std::size_t> places; ///< By topic; `unknown` for those of version 1.0.
  std::set<std::size_t> revised;
};

} // namespace ostrovsky::internal
