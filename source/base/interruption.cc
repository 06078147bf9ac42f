#include "base/interruption.h"

#include <utility>

namespace ostrovsky::internal {
namespace {

thread_local const Interruption *innermost = nullptr;

} // namespace

Interruption::Interruption(std::function<void()> poll)
    : poll(std::move(poll)), outer(std::exchange(innermost, this)) {}

Interruption::~Interruption() {
  innermost = outer;
}

void Interruption::allow() {
  if (innermost != nullptr)
    innermost->poll();
}

} // namespace ostrovsky::internal
