#include "kernels/kernels.h"

#include "base/require.h"

#include <cstdlib>
#include <string>

namespace ostrovsky::internal::kernels {

namespace generic {
extern const Table table;
}
namespace avx2 {
extern const Table table;
}
namespace avx512 {
extern const Table table;
}

const Table &for_this_cpu() {
  const char *variable = std::getenv("OSTROVSKY_KERNELS");
  const std::string widest = variable != nullptr && *variable != 0 ? variable : "avx512";
  require(widest == "generic" || widest == "avx2" || widest == "avx512",
          "OSTROVSKY_KERNELS must be generic, avx2 or avx512, not '{}'.", widest);
#ifdef __x86_64__
  if (widest == "avx512" && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
    return avx512::table;
  if (widest != "generic" && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return avx2::table;
#endif
  return generic::table;
}

} // namespace ostrovsky::internal::kernels
