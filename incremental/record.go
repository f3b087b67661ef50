package incremental

import (
	"github.com/go-air/gini/z"

	"sqopt/proofs"
)

// A recorder writes gini's clauses as proof steps, if a proof is wanted.
type recorder struct {
	writer *proofs.Writer // nil for no proof
	clause []proofs.Lit
	err    error
}

func (r *recorder) add(lemma []z.Lit) {
	if r.writer != nil {
		r.err = r.writer.Add(r.translate(lemma)...)
	}
}

func (r *recorder) delete(lemma []z.Lit) {
	if r.writer != nil {
		r.err = r.writer.Delete(r.translate(lemma)...)
	}
}

// finish ends the proof with the empty clause.
func (r *recorder) finish() {
	if r.add(nil); r.writer != nil {
		r.err = r.writer.Close()
	}
}

func (r *recorder) translate(lits []z.Lit) []proofs.Lit {
	r.clause = r.clause[:0]
	for _, lit := range lits {
		r.clause = append(r.clause, proofs.Lit(lit.Dimacs()))
	}
	return r.clause
}

func toGini(lit proofs.Lit) z.Lit { return z.Dimacs2Lit(int(lit)) }

func allToGini(lits []proofs.Lit) []z.Lit {
	converted := make([]z.Lit, len(lits))
	for i, lit := range lits {
		converted[i] = toGini(lit)
	}
	return converted
}
