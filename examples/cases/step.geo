// A channel with a block on its floor.   gmsh -2 -format msh22 step.geo
far = 2.6;
near = 0.36;
Point(1) = {0, 0, 0, 1.2};
Point(2) = {5, 0, 0, near};
Point(3) = {5, 1, 0, near / 2};
Point(4) = {6, 1, 0, near / 2};
Point(5) = {6, 0, 0, near};
Point(6) = {22, 0, 0, 2 * near};
Point(7) = {40, 0, 0, 1.9};
Point(8) = {40, 10, 0, far};
Point(9) = {0, 10, 0, far};
For k In {1:9}
  Line(k) = {k, k % 9 + 1};
EndFor
Curve Loop(1) = {1:9};
Plane Surface(1) = {1};
Physical Curve("ends") = {7, 9};
Physical Curve("block") = {2:4};
Physical Curve("walls") = {1, 5, 6, 8};
Physical Surface("fluid") = {1};
