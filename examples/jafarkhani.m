% Jafarkhani's quasi-orthogonal code, as MATLAB
A = [x1, x2; -conj(x2), conj(x1)];
B = [x3, x4; -conj(x4), conj(x3)];
S = [A, B; ...
     -conj(B), conj(A)];
