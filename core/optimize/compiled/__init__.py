"""How kernels are declared, compiled and cached."""
