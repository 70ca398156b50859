// The channel and cylinder of Schäfer and Turek, for Taylor-Hood elements.   gmsh -2 -format msh22 cylinder-subgrid.geo
near = 0.005;
wake = 0.021;
far = 0.04;
Point(1) = {0, 0, 0, 1.4 * wake};
Point(2) = {2.2, 0, 0, far};
Point(3) = {2.2, 0.41, 0, far};
Point(4) = {0, 0.41, 0, 1.4 * wake};
Point(5) = {0.2, 0.2, 0};
Point(6) = {0.25, 0.2, 0, near};
Point(7) = {0.15, 0.2, 0, near};
Point(8) = {0.5, 0.2, 0, 0.7 * wake};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Circle(5) = {6, 5, 7};
Circle(6) = {7, 5, 6};
Curve Loop(1) = {1:4};
Curve Loop(2) = {5, 6};
Plane Surface(1) = {1, 2};
Point{8} In Surface{1};
Physical Curve("ends") = {2, 4};
Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {5, 6};
Physical Surface("fluid") = {1};
