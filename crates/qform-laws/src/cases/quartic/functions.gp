\\ The symmetric matrix of a ternary form, and the way back.
qmatrix(a) = [a[1], a[4]/2, a[5]/2; a[4]/2, a[2], a[6]/2; a[5]/2, a[6]/2, a[3]];
qcoefficients(m) = [m[1, 1], m[2, 2], m[3, 3], 2*m[1, 2], 2*m[1, 3], 2*m[2, 3]];
qresolvent(v) = my(f = 4*matdet(qmatrix(v[1..6])*'x - qmatrix(v[7..12]))); vector(4, i, polcoef(f, 4 - i, 'x));
\\ The matrices of the basis, by Bhargava's formulas.
qminor(v, i, j, k, l) = my(m = if(i == j, i, i + j + 1), n = if(k == l, k, k + l + 1)); v[m]*v[6 + n] - v[6 + m]*v[n];
qconstants(v) = my(C = [qminor(v, 2, 3, 1, 1), -qminor(v, 1, 3, 2, 2), qminor(v, 1, 2, 3, 3)], c = matrix(3, 3, i, j, [0, 0, 0])); forperm(3, p, my([i, j, k] = Vec(p), s = permsign(p)); c[i, i][i] = s*qminor(v, i, k, i, j) + C[i]; c[i, i][j] = s*qminor(v, i, i, i, k); c[i, j][i] = c[j, i][i] = (s*qminor(v, i, k, j, j) + C[j])/2; c[i, j][k] = s*qminor(v, j, j, i, i)); c;
qbasis(v) = my(c = qconstants(v)); vector(3, i, my(k = i % 3 + 1); matrix(4, 4, r, j, if(j == 1, r == i + 1, r == 1, sum(s = 1, 3, c[j - 1, k][s]*c[s, i][k] - c[i, j - 1][s]*c[s, k][k]), c[i, j - 1][r - 1])));
qelement(b, e) = e[1]*matid(4) + sum(i = 1, 3, e[i + 1]*b[i]);
qdiscriminant(b) = my(m = concat([matid(4)], b)); matdet(matrix(4, 4, i, j, trace(m[i]*m[j])));
\\ The discriminant of the maximal order of a squarefree polynomial, everywhere or at one prime.
qmaximal(f, p = 0) = vecprod([if(p, nfdisc([g, [p]]), nfdisc(g)) | g <- factor(f)[, 1]~]);
quartictable(v) = concat(qdiscriminant(qbasis(v)), qresolvent(v));
quarticmaximal(v) = my(b = qbasis(v), d = qdiscriminant(b), f, n); if(!d, return([0])); until(issquarefree(f), n++; f = charpoly(qelement(b, [0, 1, n, n^2]))); [qmaximal(f) == d];
quarticelement(v) = my(m = qelement(qbasis(v), v[13..16])); concat([trace(m), matdet(m)], Vec(charpoly(m)));
quartictransform(v) = my(m = matrix(3, 3, i, j, v[13 + 3*i + j]), a = m~*qmatrix(v[1..6])*m, b = m~*qmatrix(v[7..12])*m); concat(qcoefficients(v[13]*a - v[15]*b), qcoefficients(v[16]*b - v[14]*a));
\\ A shear keeps the discriminant, and gives a form that is not zero a leading coefficient.
quarticform(v) = my(f, n, d); if(v[1..5] == 0, return([0, 0])); until(poldegree(f) == 4, f = sum(i = 0, 4, v[i + 1]*'x^(4 - i)*(n*'x + 1)^i); n++); d = poldisc(f); [d, d && valuation(qmaximal(subst(f, 'x, 'x/pollead(f))*pollead(f)^3, v[6]), v[6]) == valuation(d, v[6])];
