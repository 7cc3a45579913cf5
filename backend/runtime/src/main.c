/* The start of a program. */

static void run_program(value unit, value *hp) {
  struct outcome outcome = ecaml_call((value)&ecaml_program.main, unit, hp, self->stack->base, unit, unit);
  if (outcome.result != RAISED) exit(0);
  /* The program reports uncaught exceptions itself, unless that too fails. */
  value constructor = Tag_val(self->exception) == Object_tag ? self->exception : Field(self->exception, 0);
  flush_before_dying();
  fprintf(stderr, "Fatal error: exception %s\n", String_val(Field(constructor, 0)));
  exit(2);
}

int main(int argc, char **argv) {
  const char *setting = getenv("ECAML_GC_STRESS");
  stress = setting && *setting && strcmp(setting, "0") != 0;
  command_line.count = argc;
  command_line.words = argv;
  init_channels();
  init_nurseries();
  init_old_space();
  struct domain *domain = add_domain(run_program);
  if (!domain) out_of_memory();
  enter_domain(domain);
}
