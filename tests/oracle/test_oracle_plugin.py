def test_the_pytest_plugin(pytester):
    pytester.makepyfile("""
        import sys
        def test_nothing_is_loaded_before_use():
            assert "thetacheck.oracle.plugin" in sys.modules
            assert not {"thetacheck.core", "numpy", "z3"} & set(sys.modules)
        def test_right(thetacheck):
            from thetacheck import core
            thetacheck.assert_builder(core.theta_graph, graph="theta", k=[4, 7, 9], max_points=40)
            thetacheck.assert_router(core.A(), k=[4, 7, 9], max_points=40)
        def test_wrong(thetacheck):
            from thetacheck import core
            thetacheck.assert_builder(core.theta_graph, k=7)
    """)
    result = pytester.runpytest_subprocess(
        "--thetacheck-examples", "5", "-p", "no:hypothesispytest"
    )
    result.assert_outcomes(passed=2, failed=1)
    result.stdout.fnmatch_lines(["*likely cause: the insertion order is ignored*"])
