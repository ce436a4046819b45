/* The eigenvalues of a symmetric 3 by 3 matrix, by Jacobi's rotations. */
#ifndef BASE_EIGEN_H
#define BASE_EIGEN_H

#include "base/vector.h"

/* The values fall. Each has a vector of unit length. */
void eigen_solve(const double matrix[9], double values[3], Vec3 vectors[3]);

#endif
