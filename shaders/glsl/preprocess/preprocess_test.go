package preprocess

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

var known = []string{"GL_ARB_draw_buffers"}

// accepted pairs sources with their tokens, which are joined by spaces.
var accepted = [][2]string{
	{"a+++b<<=c^^d", "a ++ + b <<= c ^^ d"},
	{"0xE+1 1e+1 1.e-2f .5 017 v.x", "0xE + 1 1e+1 1.e-2f .5 017 v . x"},
	{"\uFEFF#version 120\r\n__VERSION__\r__LINE__\r\n// é\n/* ü\n*/__LINE__\x00\x00", "120 3 6"},
	{"/* first */ # version 110\n#\n__VERSION__", "110"},
	{"#define A 1 \\\r\n + 2\nA __LI\\\nNE__ __LINE__", "1 + 2 3 4"},
	{"#line 10\n__LINE__ __FILE__\n#define N 20\n#line N (3+4)\n__LINE__ __FILE__", "11 0 21 7"},
	{"#define A A B\n#define B A\nA", "A A"},
	{"#define F(x) x*G\n#define G(x) F(x)\nF(2)(9)", "2 * 9 * G"},
	{"#define F(a,b) b a\nF((1,2),\n[3]) F + F(,)", "[ 3 ] ( 1 , 2 ) F +"},
	{"#define F(x) (x)\n#define E() e\n#define O (x)\nF(F(1)) E() O F", "( ( 1 ) ) e ( x ) F"},
	{"#define N 2\n#define J(a,b) a##b\n#define K(a,b) J(a,b)\nJ(v,N) K(v,N) J(,x) J(y,) J(<,=)", "vN v2 x y <="},
	{"#define J(a,b,c) z a##b##c\nJ(,,1) J(1,,2)", "z 1 z 12"},
	{"#define F(x) x\nF(\n#if 0\na\n#else\nb\n#endif\n)", "b"},
	{"#define A 1\n#define A /**/ 1 \n#undef A\nA", "A"},
	{"#if 0\n$ 'x 1x\n#bogus\n#if 1/0\n#else\na\n#endif\n#elif 1\nb\n#elif 1/0\n#else\nc\n#endif", "b"},
	{"#if 1+2*3==7 && 010==8 && (0x10>>2|1)==5 && -7/2==-3 && ~0<0 && 7-2-1==4 && !NONE\na\n#endif", "a"},
	{"#define D defined(D) && !defined E\n#if D || 1/0\na\n#endif", "a"},
	{"#ifndef GL_ARB_draw_buffers\na\n#else\nGL_ARB_draw_buffers\n#endif", "1"},
	{"a\n#extension GL_ARB_draw_buffers:require\n#pragma STDGL  invariant(all)\nb", "a GL_ARB_draw_buffers require STDGL invariant(all) b"},
}

func TestTokens(t *testing.T) {
	for _, c := range accepted {
		result, err := Run([]string{c[0]}, known)
		var texts []string
		for _, token := range result.Tokens {
			texts = append(texts, token.Text)
		}
		if got := strings.Join(texts, " "); err != nil || got != c[1] || len(result.Warnings) > 0 {
			t.Errorf("%q gives %q, %v, %v; want %q", c[0], got, result.Warnings, err, c[1])
		}
	}
}

func TestKindsAndPositionsAcrossStrings(t *testing.T) {
	result, err := Run([]string{"#define M 1.5\n  ab", "c M\n", "#extension GL_x : warn\n 7;"}, nil)
	want := []Token{
		{Identifier, "abc", Position{0, 2, 3}}, {Float, "1.5", Position{1, 1, 3}}, {Extension, "GL_x warn", Position{2, 1, 2}},
		{Integer, "7", Position{2, 2, 2}}, {Punctuator, ";", Position{2, 2, 3}},
	}
	if err != nil || !slices.Equal(result.Tokens, want) || len(result.Warnings) != 1 {
		t.Errorf("got %v, %v", result, err)
	}
}

func doubling(first string) string {
	source := "#define M0 " + first + "\n"
	for i := range 40 {
		source += fmt.Sprintf("#define M%d M%d M%d\n", i+1, i, i)
	}
	return source + "M40"
}

func TestErrors(t *testing.T) {
	for _, c := range [][2]string{
		{"\n  @", `0:2(3): error: unexpected character "@"`},
		{"a # b", "unexpected character"},
		{"09", "malformed number"},
		{"1f", "malformed number"},
		{"/* a", "does not end"},
		{"#version 130", "130 is not supported"},
		{"a\n#version 110", "must come before"},
		{"#error it's bad", "#error it's bad"},
		{"#include <a>", "unknown directive"},
		{"#extension GL_x : require", "GL_x is not supported"},
		{"#extension all : enable", "cannot enable all"},
		{"#define B warn\n#extension all : B", "unknown extension behaviour"},
		{"#if 1", "without #endif"},
		{"#endif", "without #if"},
		{"#if 1\n#else\n#elif 1\n#endif", "after #else"},
		{"#if 1%0\n#endif", "division by zero"},
		{"#if 1.0\n#endif", "unexpected"},
		{"#if (1\n#endif", "incomplete"},
		{"#line -1", "out of range"},
		{"#define GL_x", "reserved"},
		{"#undef __LINE__", "reserved"},
		{"#define A 1\n#define A 2", "already defined"},
		{"#define F(a,a)", "two parameters"},
		{"#define F(a,)", "malformed list"},
		{"#define F(a) #a", "no # operator"},
		{"#define F(a) a##", "cannot start or end"},
		{"#define F(a) a##+\nF(x)", "pasting"},
		{"#define F(a)\nF(1,2)", "takes 1 arguments, not 2"},
		{"#define F(a)\nF(1", "does not end"},
		{doubling(""), "too much text"},
		{"#define D(x) x##x\n#define E(x) D(x)\n" + strings.Repeat("E(", 40) + "a" + strings.Repeat(")", 40), "too much text"},
		{"#define F(x) x\n" + strings.Repeat("F(", 300) + strings.Repeat(")", 300), "nested"},
		{"#if " + strings.Repeat("(", 300), "nested"},
		{strings.Repeat("#if 1\n", 300), "nested"},
		{strings.Repeat(" ", maxSourceBytes), "longer than"},
	} {
		_, err := Run([]string{c[0]}, known)
		if err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.60q gives %v, want %q", c[0], err, c[1])
		}
	}
}

func FuzzRun(f *testing.F) {
	for _, c := range accepted {
		f.Add(c[0], "\n")
	}
	f.Fuzz(func(t *testing.T, first, second string) {
		result, err := Run([]string{first, second}, known)
		if err != nil && !errors.As(err, new(Error)) {
			t.Fatalf("the error is a %T", err)
		}
		for _, token := range result.Tokens {
			if token.Kind > Pragma || token.Text == "" && token.Kind != Pragma {
				t.Fatalf("the result has the token %v", token)
			}
		}
	})
}
