"""Ways to make numba compile sooner.

They lean on what numba does not promise, so only the child processes take them. If one fails there, the
parent compiles in the usual way.
"""

import functools
import gc
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

# For closures, `with`, array expressions and other things that kernels do not use.
UNUSED_PASSES = {
    "DeadBranchPrune", "FindLiterallyCalls", "InlineClosureLikes", "InlineInlinables", "InlineOverloads",
    "LiteralPropagationSubPipelinePass", "LiteralUnroll", "MakeFunctionToJitFunction", "NopythonRewrites",
    "RewriteDynamicRaises", "RewriteSemanticConstants", "WithLifting",
}  # fmt: skip


class _Fragment(JITCodeLibrary):  # type: ignore[misc]
    """A subroutine's code. Its callers optimize it and make the machine code, so it need not."""

    codegen = SimpleNamespace(set_env=lambda *_: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


def take_shortcuts() -> None:
    gc.disable()  # the process is short-lived, and frees almost nothing
    # numba spells out every field of a record for messages that nobody reads.
    numba.types.Record.__repr__ = functools.cache(numba.types.Record.__repr__)
    Compiler.define_pipelines = functools.partialmethod(_shorter_pipelines, Compiler.define_pipelines)


def _shorter_pipelines(compiler: Any, usual: Any) -> Any:
    state, pipelines = compiler.state, usual(compiler)
    if state.flags.no_cpython_wrapper and not state.flags.no_compile and state.library is None:
        state.library = _Fragment(state.targetctx.codegen(), state.func_id.func_qualname)
    if state.func_id.modname.startswith("core."):
        for pipeline in pipelines:
            pipeline.passes = [each for each in pipeline.passes if each[0].__name__ not in UNUSED_PASSES]
    return pipelines
