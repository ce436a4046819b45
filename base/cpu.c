#include "base/cpu.h"

#include "base/number.h"
#include "base/text.h"
#include "base/vector.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

const char *cpu_simd_name(Simd simd) {
    static const char *const names[SIMD_COUNT] = {"scalar", "sse4", "avx2", "avx512"};
#if defined(__aarch64__)
    if (simd == SIMD_128)
        return "neon";
#endif
    return names[simd];
}

static Simd supported_simd(void) {
#if defined(__x86_64__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
        return __builtin_cpu_supports("sse4.1") ? SIMD_128 : SIMD_SCALAR;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"))
        return SIMD_AVX512;
    return SIMD_AVX2;
#elif defined(__aarch64__)
    return SIMD_128;
#else
    return SIMD_SCALAR;
#endif
}

/* SIMD_COUNT if the variable names no set. */
static Simd allowed_simd(void) {
    const char *name = getenv("VTKSHOT_SIMD");
    if (name == NULL || *name == 0)
        return SIMD_AVX512;
    if (text_equals(name, "sse4") || text_equals(name, "neon"))
        return SIMD_128;
    Simd simd = SIMD_SCALAR;
    while (simd < SIMD_COUNT && !text_equals(name, cpu_simd_name(simd)))
        simd++;
    return simd;
}

Simd cpu_simd(void) {
    const Simd supported = supported_simd(), allowed = allowed_simd();
    return allowed < supported ? allowed : supported;
}

bool cpu_check_simd(VtkshotError *error) {
    return allowed_simd() != SIMD_COUNT ||
           FAIL(error, "VTKSHOT_SIMD: expected scalar, sse4, neon, avx2 or avx512");
}

/* One of the numbers on a control file's line. Infinity for "max", -1 or a missing file. */
static double read_control(const char *folder, const char *name, int field) {
    char path[PATH_MAX + 32], line[64] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return INFINITY;
    const char *at = fgets(line, sizeof line, file);
    fclose(file);
    if (at != NULL && field > 0)
        at = strchr(line, ' ');
    double value = 0;
    return at && number_parse(at + field, 0, &value) && value > 0 ? value : INFINITY;
}

static double group_limit(const char *folder, bool version_1, CgroupResource resource) {
    if (resource == CGROUP_BYTES)
        return read_control(folder, version_1 ? "memory.limit_in_bytes" : "memory.max", 0);
    const double quota = read_control(folder, version_1 ? "cpu.cfs_quota_us" : "cpu.max", 0);
    if (isinf(quota))
        return INFINITY;
    return quota / read_control(folder, version_1 ? "cpu.cfs_period_us" : "cpu.max", !version_1);
}

double cpu_cgroup_limit(const char *membership, const char *root, CgroupResource resource) {
    FILE *file = fopen(membership, "re");
    if (file == NULL)
        return INFINITY;
    double limit = INFINITY;
    char line[PATH_MAX / 2], folder[PATH_MAX];
    /* Each line is id:controllers:/path, with no controllers in version 2. */
    while (fgets(line, sizeof line, file)) {
        char *controllers = strchr(line, ':');
        char *path = controllers ? strchr(++controllers, ':') : NULL;
        if (path == NULL)
            continue;
        *path++ = 0;
        const bool version_1 = *controllers != 0;
        if (version_1 && !strstr(controllers, resource == CGROUP_CORES ? "cpu" : "memory"))
            continue;
        snprintf(folder, sizeof folder, "%s/%s%s", root, controllers, text_trim(path));
        for (char *end = strchr(folder, 0); end && end > folder + strlen(root);
             end = strrchr(folder, '/')) {
            *end = 0;
            limit = real_min(group_limit(folder, version_1, resource), limit);
        }
    }
    fclose(file);
    return limit;
}

static double own_limit(CgroupResource resource) {
    return cpu_cgroup_limit("/proc/self/cgroup", "/sys/fs/cgroup", resource);
}

int cpu_count(void) {
#ifdef CPU_COUNT
    cpu_set_t mask;
    const bool has_mask = sched_getaffinity(0, sizeof mask, &mask) == 0;
    const long cores = has_mask ? CPU_COUNT(&mask) : sysconf(_SC_NPROCESSORS_ONLN);
#else
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return (int)real_max(real_min(ceil(own_limit(CGROUP_CORES)), (double)cores), 1);
}

double cpu_memory(void) {
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double most = real_min(own_limit(CGROUP_BYTES), physical);
    struct rlimit limit;
    for (int i = 0; i < 2; i++)
        if (getrlimit(i == 0 ? RLIMIT_AS : RLIMIT_DATA, &limit) == 0 &&
            limit.rlim_cur != RLIM_INFINITY)
            most = real_min(most, (double)limit.rlim_cur);
    return most;
}
