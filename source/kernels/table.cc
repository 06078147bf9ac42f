// Compiled once for each instruction set.

#include "kernels/elimination.h"
#include "kernels/field_algebra.h"
#include "kernels/iteration.h"
#include "kernels/lines.h"
#include "kernels/measures.h"
#include "kernels/merges.h"

#define QUOTED(word) #word
#define NAME_OF(macro) QUOTED(macro)

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

extern const Table table;
const Table table{NAME_OF(OSTROVSKY_KERNEL_SET),
                  lanes,
                  forward,
                  backward,
                  nonlinearity,
                  merge_up,
                  merge_down,
                  apply_mass,
                  combine,
                  norm_squared,
                  cell_ends,
                  recover,
                  integrate,
                  jump_squares,
                  condense,
                  mix_rows,
                  nonlinearity_on_lines};

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
