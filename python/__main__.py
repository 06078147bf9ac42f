import sys

try:
    from ostrovsky_plot.command import main
except ImportError as error:
    print(f"{error}. Install python3-matplotlib and python3-netcdf4.", file=sys.stderr)
    sys.exit(4)

sys.exit(main())
