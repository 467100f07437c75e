"""Methods for fits. `projection` is what `auto` means for one."""

FILES = {"gauss-newton": "gauss_newton", "levenberg-marquardt": "levenberg_marquardt"}
