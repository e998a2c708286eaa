% Writes the Octave samples of this folder. Run it here, with the control package installed.
pkg load control
A = [0 1; -2 -0.1]; B = [0; 3];
plants = struct('A', {A, 2*A}, 'B2', {B, -B});
save -v7 struct-array.mat plants
sys = ss(A, B, [5 6], 0, 0.25);
save -v7 octave-ss.mat sys
A = {A, 2*A};
save -v6 cell.mat A B

% The text format, with one value of each type around the plant.
clear
A = sparse([0 1; -2 -0.1]); B1 = int16([-7; 300]); B2 = cat(3, [0; 3], [0; 4]); C1 = eye(2)(:, [2 1]);
D11 = single([0.5; 0]); E = 2 * eye(2); D12 = {[0; 1], [0; 2]}; Ts = 0.25; variation = 'constant';
global note; note = "# name: A\n# type: scalar\n1"; labels = ['ab'; 'cd']; block = repmat('#', [1 2 2]);
time = 0:0.1:0.3; gain = 1 + 2i; flags = [true false]; gaps = [NA Inf]; nothing = cell(0, 3);
width = 2; scaled = @(x) width * x; wave = @sin; runs = struct('x', {1, 2});
save -text octave-text.mat

clear
sys = dss([0 2; -4 -0.2], [2 0; 0 6], [1 0; 5 6], 0, 2 * eye(2), 0.25, 'inname', {'w', 'u'}, 'outname', {'z', 'y'});
G = tf({[1 2], 3}, {[1 3 2.5], [1 1]}); F = filt([1 2], [1 0.5 0.1], 0.1); K = tf(3); H = frd([1 2], [1 2]);
save -text octave-objects.txt
save -v7 octave-objects.mat
