#pragma once

#include "formats/table.h"
#include "ocean/stratification.h"

namespace ostrovsky::internal {

/// Reads delimited text or a Sea-Bird .cnv file, and says which columns it used and what it left
/// out. `column_list` names them in order, or is empty.
Cast read_cast(Table table, const std::string &column_list, Remarks &remarks);

} // namespace ostrovsky::internal
