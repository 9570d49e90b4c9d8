"""Makes the generated parts of the manual: python -m tests.manual [keys] [validation] [images]"""
