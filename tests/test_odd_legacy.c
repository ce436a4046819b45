/* Legacy files that are unusual or wrong in one small way, and what must be said of each. */
#include "tests/support.h"

#define INFO "vtkshot info in"

static const FileCase cases_of_legacy_files[] = {
    {UNSTRUCTURED
     "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 6\n5 2 3 0 1 2\nCELL_TYPES 1\n42\n",
     INFO, "!faces"},
    {UNSTRUCTURED
     "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 6\n5 1 9 0 1 2\nCELL_TYPES 1\n42\n",
     INFO, "!faces"},
    {UNSTRUCTURED
     "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 7\n6 1 3 0 1 2 3\nCELL_TYPES 1\n42\n",
     INFO, "!faces"},
    {UNSTRUCTURED
     "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 6\n5 1 3 0 1 7\nCELL_TYPES 1\n42\n",
     INFO, "!7"},
    {UNSTRUCTURED "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 2 2\n0 0\nCELL_TYPES 2\n42 10\n",
     INFO, "0 triangles"},
    {UNSTRUCTURED "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n17\n",
     INFO, "!17"},
    {UNSTRUCTURED
     "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 4\n3 0 1 2\nCELL_TYPES 2\n5 5\n",
     INFO, "!CELL_TYPES"},
    {UNSTRUCTURED "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n28\n",
     INFO, "area 0.5,"},
    {UNSTRUCTURED "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n23\n",
     INFO, "area 0.5,"},
    {UNSTRUCTURED
     "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 2 7\n4 0 1 2 3 1 0\nCELL_TYPES 2\n69 1\n",
     INFO, "1 Lagrange"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 2 3\nOFFSETS int\n1 3\nCONNECTIVITY "
              "int\n0 1 2\n",
     INFO, "!offset 1 is out of order"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 2 3\nOFFSETS int\n0 4\nCONNECTIVITY "
              "int\n0 1 2\n",
     INFO, "!offset 4 is outside"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 3 3\nOFFSETS int\n0 3 "
              "2\nCONNECTIVITY int\n0 1 2\n",
     INFO, "!offset 2 is out of order"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 2 3\nOFFSETS int\n0 2\nCONNECTIVITY "
              "int\n0 1 2\n",
     INFO, "!last offset 2 is short"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 0 0\nOFFSETS int\nCONNECTIVITY int\n",
     INFO, "3 points"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 2 3\nOFFSETS int\n0 3\nCONNECTIVITY "
              "int\n0 1 5\n",
     INFO, "!5"},
    {POLYDATA "POINTS 2 float\n0 0 0 nan 0 0\n", INFO, "skipped 1 points"},
    {POLYDATA "POINTS 1.5 float\n", INFO, "!'1.5'"},
    {POLYDATA "POINTS -1 float\n", INFO, "!'-1'"},
    {POLYDATA "POINTS 1x float\n", INFO, "!'1x'"},
    {POLYDATA "POINTS 1 float\n0.5,0,0\n", INFO, "!POINTS"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n0,125 1234,567 ,5\n",
     INFO, "0.125 to 1234.57"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1,2345 2,5 3\n",
     INFO, "1.2345 to 3"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1,234 2,345 3\n",
     INFO, "!1,234"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1.5e+x 2 3\n",
     INFO, "!1.5e+x"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1.5e+2x 2 3\n",
     INFO, "!1.5e+2x"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n0.0000000000000000000000000000000000125 2 3\n",
     INFO, "1.25e-35 to 3"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n18446744073709551.6159 2 3\n",
     INFO, "2 to 1.84467e+16"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1 2 3,\n",
     INFO, "!3,"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a%00%zz%41 float 0\n1 2 3\n",
     INFO, "is dropped"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a%00%zz%41 float\n1 2 3\n",
     INFO, "a%00%zzA"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA "
              "3\nCOLOR_SCALARS c x\n",
     INFO, "!'x'"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA "
              "3\nTEXTURE_COORDINATES t x float\n",
     INFO, "!'x'"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nFIELD f "
              "1\ns 1 3 string\na%20b\r\nc%00\n\n",
     "vtkshot scan in --array s --categories", "a b"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nFIELD f "
              "1\ns 1 3 string\na\n",
     INFO, "!truncated"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nVECTORS "
              "v float\n1 0 0 0 1 0 0 0 2\nMETADATA \t\nCOMPONENT_NAMES\nu\nv\nw\nINFORMATION "
              "1\nNAME k LOCATION l\n\nDATA 1\n\nSCALARS a int\n4 5 6\n",
     INFO, "4 to 6"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1 2 3\nLOOKUP_TABLE none 0\n",
     INFO, "1 to 3"},
    {DATASET("STRUCTURED_POINTS") "EXTENT 0 1 0 x\n", INFO, "!'x'"},
    {DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nSPACING 1, 1 1\n", INFO, "!'1,'"},
    {DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nSPACING inf 1 1\n", INFO, "!'inf'"},
    {DATASET("STRUCTURED_POINTS") "DIMENSIONS 9 2 1\nSPACING 1e308 1 1\n", INFO,
     "!beyond the range"},
    {DATASET("RECTILINEAR_GRID") "DIMENSIONS 2 1 1\nX_COORDINATES 3 int\n0 1 2\nY_COORDINATES "
                                 "1 int\n0\nZ_COORDINATES 1 int\n0\n",
     INFO, "!X_COORDINATES"},
    {DATASET("STRUCTURED_GRID") "DIMENSIONS 2 1 1\nPOINTS 2 int\n0 0 0 1 0 0\nBLANKING 1 "
                                "unsigned_char\n1\n",
     INFO, "!BLANKING"},
    {"# vtk DataFile Version 3.0\nASCII\nDATASET POLYDATA\nPOINTS 1 int\n0 0 0\n", INFO,
     "1 points"},
    {"# vtk DataFile Version 3.0\nBINARY\nASCII\nDATASET POLYDATA\nPOINTS 1 int\n0 0 0\n", INFO,
     "1 points"},
    {"# vtk DataFile Version 3.0\nt\nBINARY\nDATASET\xC2\xA0POLYDATA\n", INFO, "!line 4"}};

TEST(legacy_files) {
    assert_cases(cases_of_legacy_files, COUNT_OF(cases_of_legacy_files));
}

static const FileCase cases_of_legacy_attributes[] = {
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n12345,678 2 3\n",
     INFO, "2 to 12345.7"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a int\n1,5 2 3\n",
     INFO, "!'1,5'"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1 2,\n3\n",
     INFO, "!'2,'"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float x\n1 2 3\n",
     INFO, "!'x'"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA "
              "3\nTEXTURE_COORDINATES t 2 real9\n1 2 3 4 5 6\n",
     INFO, "!real9"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA "
              "3\nCOLOR_SCALARS c 3\n255 0 0 0 255 0 0 0 255\n",
     INFO, "255 to 255"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA "
              "3\nCOLOR_SCALARS c 1\n0 0.5 1\nLOOKUP_TABLE t 1\n1 0 0 1\n",
     INFO, "area 0.5,"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "nnn float\n1 2 3\nMETADATA\nCOMPONENT_NAMES\nu\nINFORMATION 2\nNAME k LOCATION "
              "l\nDATA 1\n\nNAME m LOCATION l\nDATA 2\n\nSCALARS b int\n4 5 6\n",
     INFO, "4 to 6"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
              "a float\nLOOKUP_TABLE default\n1 2 3\nMETADATA \t",
     INFO, "1 to 3"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nCELL_DATA 2\nSCALARS "
              "a int\n1 2\n",
     INFO, "CELL_DATA 2 does not fit"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 2\nSCALARS "
              "a int\n1 2\n",
     INFO, "POINT_DATA 2 does not fit"},
    {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nFIELD f "
              "1\ns 1 3 string\na\nb\nc",
     "vtkshot scan in --array s --categories", "a,b,c"},
    {POLYDATA "POINTS 2 float\n0.5,0,0 1.5,0,0\nLINES 1 3\n2 0 1\n", INFO, "!comma"},
    {DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nSPACING 0,5 1 1\n", INFO, "area 0.5,"},
    {UNSTRUCTURED
     "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nCELLS 2 9\n7 0 1 2 0 1 2 0 0\nCELL_TYPES 2\n23 69\n",
     INFO, "cells"},
    {NULL,
     "printf '# vtk DataFile Version 3.0\\nt\\nASCII\\nDATASET "
     "POLYDATA\\n%9999s\\nPOINTS\\302\\2401 int\\n' '' >in && vtkshot info in",
     "!line 6"}};

TEST(legacy_attributes) {
    assert_cases(cases_of_legacy_attributes, COUNT_OF(cases_of_legacy_attributes));
}

RUN_TESTS(CASE(legacy_files), CASE(legacy_attributes))
