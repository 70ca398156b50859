// A channel with a 15° ramp: quadrilaterals, and the triangles that Gmsh cannot pair. Meshed with: gmsh -2 ramp.geo
DefineConstant[ h = 0.035 ];
Point(1) = {0, 0, 0, h};
Point(2) = {0.3, 0, 0, h};
Point(3) = {1.5, 1.2*Tan(Pi/12), 0, h};
Point(4) = {1.5, 0.9, 0, h};
Point(5) = {0, 0.9, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Recombine Surface{1};
Mesh.RecombinationAlgorithm = 0;
Physical Curve("floor") = {1};
Physical Curve("ramp") = {2};
Physical Curve("outlet") = {3};
Physical Curve("roof") = {4};
Physical Curve("inlet") = {5};
Physical Surface("channel") = {1};
