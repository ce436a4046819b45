/* What this process may use: instruction sets, cores and memory. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/error.h"

/* SIMD_128 is SSE4.1 on x86-64, and NEON on AArch64. */
typedef enum { SIMD_SCALAR, SIMD_128, SIMD_AVX2, SIMD_AVX512, SIMD_COUNT } Simd;

const char *cpu_simd_name(Simd simd);

/* The widest set that the CPU has and VTKSHOT_SIMD allows. */
Simd cpu_simd(void);

/* Fails if VTKSHOT_SIMD is set and names no instruction set. */
bool cpu_check_simd(VtkshotError *error);

/* The cores in the affinity mask, or the cgroup's quota rounded up if that is less. */
int cpu_count(void);

/* The least of physical memory, the cgroup's limit and the process's own, in bytes. */
double cpu_memory(void);

typedef enum { CGROUP_CORES, CGROUP_BYTES } CgroupResource;

/* The tightest limit on the groups listed in the file `membership` and on their ancestors, in
 * the version 1 or 2 hierarchy mounted at `root`. Infinity if there is none. */
double cpu_cgroup_limit(const char *membership, const char *root, CgroupResource resource);

#endif
