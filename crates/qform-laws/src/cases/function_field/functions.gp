\\ The k polynomials of a case, and a form [a, b] as its values.
jparts(v, k) = my(n = (#v - 2)/k); vector(k, i, Polrev(v[3 + (i - 1)*n .. 2 + i*n], 't)*Mod(1, v[1]));
jlist(f) = if(f == 0, [], Vecrev(lift(f)));
jvalues(f) = concat([[poldegree(f[1], 't) + 1], jlist(f[1]), jlist(f[2])]);
\\ Cantor's algorithm.
jrem(b, a) = if(poldegree(a, 't) < 1, 0*a, divrem(b, a, 't)[2]);
jreduce(D, f) = my([a, b] = f); b = jrem(b, a); while(2*poldegree(a, 't) > poldegree(D), a = (D - b^2)/a; b = jrem(-b, a)); [a/pollead(a), b];
jgcd(a, b) = if(b == 0, [1, 0, a], poldegree(b, 't) < 1, [0, 1/b, 1], my([q, r] = divrem(a, b, 't), [u, w, d] = jgcd(b, r)); [w, u - q*w, d]);
jcantor(D, f, g) = my([u, w, c] = jgcd(f[1], g[1]), [r, s, d] = jgcd(c, f[2] + g[2])); jreduce(D, [f[1]*g[1]/d^2, (r*(u*f[1]*g[2] + w*g[1]*f[2]) + s*(f[2]*g[2] + D))/d]);
jpower(D, f, n) = my(r = [D^0, 0*D]); if(n < 0, f[2] = -f[2]); foreach(binary(abs(n)), bit, r = jcantor(D, r, r); if(bit, r = jcantor(D, r, f))); r;
\\ In genus 1, (x, y) on y^2 = D is (cx, cy) on an elliptic curve, where c is the leading coefficient of D.
jcurve(D) = my([c, a2, a4, a6] = Vec(D)); ellinit([0, a2, 0, a4*c, a6*c^2]);
jpoint(D, f) = my([a, b] = jreduce(D, f)); if(poldegree(a, 't) < 1, [0], [-polcoef(a, 0, 't), polcoef(b, 0, 't)]*pollead(D));
jform(D, P) = if(#P == 1, [1, 0], ['t - P[1]/pollead(D), P[2]/pollead(D)]);
jacobianreduce(v) = my([D, a, b] = jparts(v, 3)); jvalues(jreduce(D, [a, b]));
jacobiancompose(v) = my(w = jparts(v, 5), D = w[1]); jvalues(if(poldegree(D) == 3, jform(D, elladd(jcurve(D), jpoint(D, w[2..3]), jpoint(D, w[4..5]))), jcantor(D, w[2..3], w[4..5])));
jacobianpow(v) = my(w = jparts(v, 3), D = w[1]); jvalues(if(poldegree(D) == 3, jform(D, ellmul(jcurve(D), jpoint(D, w[2..3]), v[2])), jpower(D, jreduce(D, w[2..3]), v[2])));
jacobianprime(v) = my([D, a] = jparts(v, 2), b); if(a == 0 || poldegree(a) < 1 || !polisirreducible(a), error()); a /= pollead(a); b = sqrt(subst(D, 't, ffgen(a, 't))); if(b != 0 && 2*pollead(b.pol) > v[1], b = -b); jvalues([a, b.pol]);
jacobianorder(v) = my([D] = jparts(v, 1)); [if(poldegree(D) == 1, 1, poldegree(D) == 3, ellcard(jcurve(D)), vecsum(Vec(hyperellcharpoly(D))))];
