# Sourced by the scripts in tools/. Everything that they build goes under .build/.
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$ROOT/.build
mkdir -p "$BUILD/library"
export LINKLIMIT_ROOT=$ROOT
export LINKLIMIT_SHARED=${LINKLIMIT_SHARED:-$ROOT/../shared}
export R_LIBS=$BUILD/library${R_LIBS:+:$R_LIBS}
export MAKEFLAGS=${MAKEFLAGS:--j2}

if command -v ccache >/dev/null && [ -z "${R_MAKEVARS_USER:-}" ] && [ ! -e ~/.R/Makevars ]; then
  # Debugging symbols slow the compile. Scripts that run at once must not see half a file.
  printf '%s\n' 'CXX17 := ccache $(CXX17)' 'CXX17FLAGS += -g0' >"$BUILD/Makevars.$$"
  mv "$BUILD/Makevars.$$" "$BUILD/Makevars"
  export R_MAKEVARS_USER=$BUILD/Makevars CCACHE_NOHASHDIR=1
fi
