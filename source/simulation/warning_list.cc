#include "simulation/warning_list.h"

#include "base/text.h"

namespace ostrovsky::internal {
namespace {

const std::string topic_prefix = "warned/";
constexpr std::size_t unknown = -1;

} // namespace

bool WarningList::add(const std::string &topic, const std::string &message) {
  const bool is_new = places.emplace(topic, messages.size()).second;
  if (is_new)
    messages.push_back(message);
  return is_new;
}

bool WarningList::revise(const std::string &topic, const std::string &message) {
  const auto place = places.find(topic);
  if (place == places.end() || place->second == unknown) {
    places.erase(topic);
    return add(topic, message);
  }
  if (messages[place->second] != message)
    revised.insert(place->second);
  messages[place->second] = message;
  return false;
}

std::vector<std::string> WarningList::take_revised() {
  std::vector<std::string> result;
  result.reserve(revised.size());
  for (const std::size_t place : revised)
    result.push_back(messages[place]);
  revised.clear();
  return result;
}

void WarningList::save(Checkpoint &checkpoint) const {
  checkpoint.warnings = messages;
  for (const auto &[topic, place] : places)
    checkpoint.arrays[topic_prefix + topic].assign(place == unknown ? 0 : 1,
                                                   static_cast<double>(place));
}

void WarningList::restore(const Checkpoint &checkpoint) {
  messages = checkpoint.warnings;
  places.clear();
  for (const auto &[name, place] : checkpoint.arrays)
    if (starts_with(name, topic_prefix)) {
      const bool known =
          !place.empty() && place[0] >= 0 && place[0] < static_cast<double>(messages.size());
      places[name.substr(topic_prefix.size())] =
          known ? static_cast<std::size_t>(place[0]) : unknown;
    }
}

} // namespace ostrovsky::internal
