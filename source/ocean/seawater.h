#pragma once

/// The international equation of state EOS-80 (UNESCO Technical Papers in Marine Science 44), which
/// takes what a CTD reports: practical salinity, °C on ITS-90, and sea pressure in decibars.
namespace ostrovsky::internal::seawater {

/// In situ, in kg/m³.
double density(double salinity, double temperature, double pressure);

/// The temperature of water that is brought from one pressure to another without exchanging heat.
double adiabatic_temperature(double salinity, double temperature, double from, double to);

/// PSS-78, from conductivity in mS/cm. Below a salinity of 2 it has the extension of Hill,
/// Dauphinee and Woods (1986).
double practical_salinity(double conductivity, double temperature, double pressure);

/// In metres, for an ocean of salinity 35 at 0 °C.
double depth_at(double pressure, double latitude);
double pressure_at(double depth, double latitude);

/// In m/s².
constexpr double gravity = 9.81;

constexpr double its68_per_its90 = 1.00024;
/// In mS/cm, of a salinity of 35 at 15 °C.
constexpr double standard_conductivity = 42.914;
/// In decibars.
constexpr double atmosphere = 10.1325;

} // namespace ostrovsky::internal::seawater
