from aggregator.cli.main import main

main(prog_name="lysbord")
