#!/bin/sh
# Starts the plotter with a Python that has its libraries; the first on PATH often does not.
here=$(dirname "$(readlink -f "$0")")
probe='import sys; from importlib.util import find_spec
sys.exit(not all(map(find_spec, ["matplotlib", "netCDF4"])))'

if [ -n "${OSTROVSKY_PYTHON:-}" ]; then
  candidates=$OSTROVSKY_PYTHON
else
  candidates='/usr/bin/python3
python3
python'
fi

# Away from the working directory, whose files could pass for modules.
IFS='
'
for python in $candidates; do
  if (cd / && "$python" -c "$probe") 2>/dev/null; then
    exec "$python" -B "$here/@PLOTTER_DIRECTORY@/_plotter_script.py" "$@"
  fi
done
echo "No Python has matplotlib and netCDF4. Install python3-matplotlib and python3-netcdf4," \
  "or set OSTROVSKY_PYTHON." >&2
exit 4
