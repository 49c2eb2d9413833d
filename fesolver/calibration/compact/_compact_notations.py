"""A compact formula as text, as LaTeX, as a Python function and as a spreadsheet formula."""

from dataclasses import dataclass
from typing import Any

from ._compact_fit import CompactFormula
from ._compact_terms import SCALE, Symbol, Term

MARK = "A compact formula, fitted by fesolver."
_TERMS_PER_LINE = 3
_ROUND_OFF = 1e-8  # by which an input may be outside its range
_TRENDS = {1: "rises", -1: "falls"}


@dataclass(frozen=True)
class PrintedFormula:
    """A formula with all that is printed beside it."""

    formula: CompactFormula
    result: Symbol
    is_scaled: bool  # whether the input SCALE multiplies it
    safe_factor: float | None  # rounded down
    factor_with_tests: float | None  # likewise
    test_count: int

    def summary(self) -> dict[str, Any]:
        """The further keys of a calibration's `compact`."""
        formula = self.formula
        names = {name: symbol.text for name, symbol in formula.symbols.items()}
        terms = [_product("", term, "text", names, "*") for term in formula.terms]
        return {
            "coefficients": {"all": dict(zip(terms, formula.coefficients.tolist(), strict=True))},
            "coefficient_count": len(terms),
            "arguments": self.arguments,
            "ranges": {name: list(limits) for name, limits in formula.ranges.items()},
            "example": [formula.example.get(name, 1) for name in self.arguments],
            "result_range": formula.result_range and list(formula.result_range),
            "monotonic": {name: _TRENDS[sign] for name, sign in formula.trends.items()},
            "text": self.text(),
            "latex": self.latex(),
            "python": self.python(),
            "spreadsheet": self.spreadsheet(),
        }

    @property
    def arguments(self) -> list[str]:
        """The inputs that vary, in the order of the function's arguments and of the spreadsheet's columns."""
        varied = [name for name, (low, high) in self.formula.ranges.items() if low < high]
        return [*varied, SCALE] if self.is_scaled else varied

    def text(self) -> str:
        names = {name: symbol.text for name, symbol in self.formula.symbols.items()}
        scale = f"{names[SCALE]} * " if self.is_scaled else ""
        lines = [f"    {line}" for line in self._sum("text", names, "*")]
        return "\n".join([f"{self.result.text} = {scale}exp(", *lines, ")", *self._remarks()])

    def latex(self) -> str:
        symbols = self.formula.symbols
        names = {name: symbol.latex for name, symbol in symbols.items()}
        scale = names[SCALE] + r" \, " if self.is_scaled else ""
        body = " \\\\\n&".join(self._sum("latex", names, r" \, "))
        limits = []
        for name in self.formula.ranges:
            low, high = (_latex_number(end) + r"^\circ" * symbols[name].is_angle for end in self._symbol_range(name))
            limits.append(f"{names[name]} = {low}" if low == high else rf"{low} \le {names[name]} \le {high}")
        if self.formula.is_width_least:
            limits.append(rf"{names['width']} \le {names['height']}")
        if self.formula.result_range:
            least, most = map(_latex_number, self.formula.result_range)
            limits.append(rf"{least} \le \exp(\ldots) \le {most}")
        rows = [r",\quad ".join(limits[start : start + 4]) for start in range(0, len(limits), 4)]
        equation = rf"{self.result.latex} = {scale}\exp\bigl(&{body}\bigr)"
        return "\\begin{aligned}\n" + " \\\\\n&".join([equation, *rows]) + "\n\\end{aligned}"

    def python(self) -> str:
        """A module that needs only the standard library."""
        symbols = self.formula.symbols
        # A standard's symbol has a unit of its own, so its argument has the input's name and unit.
        given = {name: symbols[name].text if symbols[name].is_own else name for name in self.arguments}
        names = {name: symbol.text for name, symbol in symbols.items()}
        lines = [f'"""{MARK}', "", *self._remarks(), '"""', "", "import math", ""]
        lines += [f"SAFE_FACTOR = {self.safe_factor}", "", "", f"def formula({', '.join(given.values())}):"]
        lines.append(f'    """{self.result.text}, without its safe factor. The arguments are in the study\'s units."""')
        for name, argument in given.items():
            if name in self.formula.ranges:
                (low, high), (least, most) = self.formula.ranges[name], self._accepted(name)
                lines.append(f"    if not {least} <= {argument} <= {most}:")
                lines.append(f'        raise ValueError("{argument} is outside its range, {low:g} to {high:g}.")')
        if self.formula.is_width_least:
            lines += ["    if width > height:", '        raise ValueError("width must be the shorter side.")']
        for name, argument in given.items():
            if argument != names[name]:
                lines.append(f"    {names[name]} = {_converted(symbols[name], argument, 'math.radians', ' / ')}")
        scale = f"{names[SCALE]} * " if self.is_scaled else ""
        terms = [f"        {line}" for line in self._sum("python", names, " * ")]
        if self.formula.result_range is None:
            return "\n".join([*lines, f"    return {scale}math.exp(", *terms, "    )", ""])
        low, high = self.formula.result_range
        lines += ["    result = math.exp(", *terms, "    )", f"    if not {low:g} <= result <= {high:g}:"]
        lines.append('        raise ValueError("The result is beyond those of the study.")')
        return "\n".join([*lines, f"    return {scale}result", ""])

    def spreadsheet(self) -> str:
        """For arguments in A2, B2 and so on. Outside its range, or with an empty cell, it gives #N/A."""
        from openpyxl.utils import get_column_letter

        cells = {name: f"{get_column_letter(number)}2" for number, name in enumerate(self.arguments, 1)}
        names = {name: _converted(self.formula.symbols[name], cell, "RADIANS", "/") for name, cell in cells.items()}
        names = {name: f"({text})" if "/" in text else text for name, text in names.items()}
        scale = f"{cells[SCALE]}*" if self.is_scaled else ""
        power = f"EXP({''.join(self._sum('spreadsheet', names, '*')).replace(' ', '')})"
        value = scale + power
        if self.formula.result_range:
            least_result, most_result = self.formula.result_range
            value = f"IF(AND({power}>={least_result:g},{power}<={most_result:g}),{value},NA())"
        conditions = [f"ISNUMBER({cell})" for cell in cells.values()]
        for name in cells:
            if name in self.formula.ranges:
                least, most = self._accepted(name)
                conditions += [f"{cells[name]}>={least}", f"{cells[name]}<={most}"]
        if self.formula.is_width_least:
            conditions.append(f"{cells['width']}<={cells['height']}")
        return f"=IF(AND({','.join(conditions)}),{value},NA())" if conditions else f"={value}"

    def _sum(self, notation: str, names: dict[str, str], times: str) -> list[str]:
        """In lines."""
        parts = []
        for term, coefficient in zip(self.formula.terms, self.formula.coefficients.tolist(), strict=True):
            size = _latex_number(abs(coefficient)) if notation == "latex" else f"{abs(coefficient):.7g}"
            parts.append(f"{'-' if coefficient < 0 else '+'} {_product(size, term, notation, names, times)}")
        parts[0] = parts[0].removeprefix("+ ")
        return [" ".join(parts[start : start + _TERMS_PER_LINE]) for start in range(0, len(parts), _TERMS_PER_LINE)]

    def _symbol_range(self, name: str) -> list[float]:
        return [end / self.formula.symbols[name].divisor for end in self.formula.ranges[name]]

    def _accepted(self, name: str) -> tuple[str, str]:
        low, high = self.formula.ranges[name]
        return f"{low - _ROUND_OFF * abs(low):.12g}", f"{high + _ROUND_OFF * abs(high):.12g}"

    def _remarks(self) -> list[str]:
        symbols, lines = self.formula.symbols, [f"{self.result.text} is {self.result.meaning}."]
        if self.is_scaled:
            lines.append(f"{symbols[SCALE].text} is {symbols[SCALE].meaning}.")
        for name in self.formula.ranges:
            symbol, (low, high) = symbols[name], self._symbol_range(name)
            limits = f"only {low:g}" if low == high else f"from {low:g} to {high:g}"
            words = f"{symbol.meaning}, {limits}" if symbol.meaning else limits
            lines.append(f"{symbol.text} is {words}{' degrees' * symbol.is_angle}.")
        for sign, verb in _TRENDS.items():
            if names := [symbols[name].text for name, trend in self.formula.trends.items() if trend == sign]:
                lines.append(f"It only {verb} with {', '.join(names)}.")
        if self.safe_factor is not None:
            lines.append(f"Times {self.safe_factor:g}, it gives no more than the solver in 95 % of the cases.")
        if self.factor_with_tests is not None:
            count, factor = self.test_count, self.factor_with_tests
            lines.append(f"With the solver's own error, as found in only {count} tests, that factor is {factor:g}.")
        if self.formula.result_range:
            least, most = self.formula.result_range
            lines.append(f"Parts of these ranges have no cases. Use it only if exp(...) is from {least:g} to {most:g}.")
        return [*lines, "It holds only in these ranges, with all else as in the study, such as its laws and fire."]


def _product(coefficient: str, term: Term, notation: str, names: dict[str, str], times: str) -> str:
    """As it would be printed: the powers, then the other functions, and then what divides them."""
    above, below = [], []
    for name, function in sorted(term, key=lambda factor: "(" in factor[1].text):
        factor = getattr(function, notation).replace("#", names[name])
        if function.divides:
            below.append(factor)
        else:
            above.append(factor)
    if below and notation == "latex":
        return rf"{coefficient}{times}\frac{{{times.join(above) or 1}}}{{{times.join(below)}}}"
    product = times.join([coefficient, *above] if coefficient else above) or "1"
    if not below:
        return product
    divisor = below[0] if len(below) == 1 else f"({times.join(below)})"
    return product + times.replace("*", "/") + divisor


def _converted(symbol: Symbol, argument: str, radians: str, over: str) -> str:
    if symbol.is_angle:
        return f"{radians}({argument})"
    return argument if symbol.divisor == 1 else f"{argument}{over}{symbol.divisor:g}"


def _latex_number(value: float) -> str:
    digits, _, exponent = f"{value:.7g}".partition("e")
    return rf"{digits} \times 10^{{{int(exponent)}}}" if exponent else digits
