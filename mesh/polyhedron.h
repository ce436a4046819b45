/* Winds a polyhedron's faces one way. */
#ifndef MESH_POLYHEDRON_H
#define MESH_POLYHEDRON_H

#include <stdbool.h>
#include <stdint.h>

/* Finds the faces to turn over so that all are wound as the first is. `*turned` gets a flag at the
 * place of each face's size in the entries, for the caller to free, or NULL if the faces agree
 * already. False if memory runs out. */
bool polyhedron_orient(const uint32_t *entries, uint32_t size, uint8_t **turned);

#endif
