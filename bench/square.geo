// A unit square that stands on y = bottom, in unstructured triangles of the given size.
DefineConstant[bottom = 0, size = 0.1];
Point(1) = {0, bottom, 0, size};
Point(2) = {1, bottom, 0, size};
Point(3) = {1, bottom + 1, 0, size};
Point(4) = {0, bottom + 1, 0, size};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Curve("bottom") = {1};
Physical Curve("top") = {3};
Physical Curve("sides") = {2, 4};
Physical Surface("square") = {1};
// Plain Delaunay: the default method fills a square with a nearly regular lattice.
Mesh.Algorithm = 5;
