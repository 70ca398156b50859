// A channel with a unit step. gmsh -2 -format msh22 mhd-step.geo
fine = 0.33;
coarse = 1.25;
Point(1) = {0, 0, 0};
Point(2) = {5, 0, 0};
Point(3) = {5, 1, 0};
Point(4) = {6, 1, 0};
Point(5) = {6, 0, 0};
Point(6) = {30, 0, 0};
Point(7) = {30, 10, 0};
Point(8) = {0, 10, 0};
For k In {1:8}
  Line(k) = {k, k % 8 + 1};
EndFor
Curve Loop(1) = {1:8};
Plane Surface(1) = {1};
Physical Curve("walls") = {1:5, 7};
Physical Curve("outlet") = {6};
Physical Curve("inlet") = {8};
Physical Surface("channel") = {1};

// Fine about the step and in its wake.
Field[1] = Box;
Field[1].XMin = 4;
Field[1].XMax = 14;
Field[1].YMin = 0;
Field[1].YMax = 1.6;
Field[1].VIn = fine;
Field[1].VOut = coarse;
Field[1].Thickness = 3;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
