// An invented buttress, battered on its back, with a concrete padstone under the springing of an arch.
// gmsh -2 buttress.geo -o buttress.msh
size = 0.3;
Point(1) = {0, 0, 0, size}; Point(2) = {2.4, 0, 0, size}; Point(3) = {1.2, 4, 0, size};
Point(4) = {0.6, 4, 0, size}; Point(5) = {0, 4, 0, size}; Point(6) = {0, 3.6, 0, size}; Point(7) = {0.6, 3.6, 0, size};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 7}; Line(5) = {7, 6}; Line(6) = {6, 1};
Line(7) = {4, 5}; Line(8) = {5, 6};
Curve Loop(1) = {1:6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, 8, -5, -4}; Plane Surface(2) = {2};

Physical Surface("masonry") = {1};
Physical Surface("padstone") = {2};
Physical Curve("base") = {1};
Physical Curve("seat") = {7};
