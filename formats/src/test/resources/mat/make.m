% Writes the Octave samples of this folder. Run it here, with the control package installed.
pkg load control
A = [0 1; -2 -0.1]; B = [0; 3];
plants = struct('A', {A, 2*A}, 'B2', {B, -B});
save -v7 struct-array.mat plants
sys = ss(A, B, [5 6], 0, 0.25);
save -v7 octave-ss.mat sys
A = {A, 2*A};
save -v6 cell.mat A B
save -text octave-text.mat B
