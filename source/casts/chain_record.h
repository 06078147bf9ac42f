#pragma once

#include "base/remarks.h"
#include "formats/curve.h"
#include "formats/netcdf_file.h"
#include "formats/table.h"
#include "ocean/wave_water.h"

namespace ostrovsky::internal {

/// The amplitude of the mode against time, fitted to a thermistor chain; nothing for another table.
/// `cast` is that of the water, if it is one cast.
std::optional<Curve> read_chain_record(const Table &table, const WaveWater &water, const Cast *cast,
                                       Remarks &remarks);

/// A NetCDF file's temperature or density over time and depth, as the table of a chain. Of several
/// moorings it takes `mooring`, a number from 1.
Table chain_table_of(const NetcdfFile &file, const std::string &mooring);

} // namespace ostrovsky::internal
