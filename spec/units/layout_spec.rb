# frozen_string_literal: true

require "ripper"
require "tsort"

RSpec.describe "The folders of lib/" do
  let(:root) { "#{Machine::ROOT}/lib/namespaced/gem" }
  let(:files) { Dir.glob("**/*.rb", base: root) }

  # A file's folder. A file at the top stands for itself, or for the folder of its name.
  def part(file) = file[%r{\A[^/.]+}]

  def code(file) = File.read("#{root}/#{file}")

  # The part that defines each constant which all the others can name.
  def homes
    @homes ||= files.flat_map { |file| code(file).scan(/^  (?:class |module )(\w+)|^  (\w+) = /).product([part(file)]) }
                    .to_h.transform_keys { |names| names.compact.first }
  end

  # The constants that a file names, but for those after `::` and those of its own tool's module.
  def named_constants(file)
    tokens = Ripper.lex(code(file)).map { |_, kind, text| [kind, text] }
    names = tokens.each_cons(2).filter_map do |(_, before), (kind, text)|
      text if kind == :on_const && !before.end_with?(":")
    end
    names - own_constants(part(file))
  end

  def own_constants(folder)
    @own_constants ||= {}
    @own_constants[folder] ||= files.grep(%r{\A#{folder}/}).flat_map do
      code(_1).scan(/^    (?:class|module) (\w+)/)
    end.flatten
  end

  def required_parts(file)
    paths = code(file).scan(/^ *require_relative "(.*)"/).flatten
    paths.map { |path| part(File.expand_path("../#{path}", "/#{file}").delete_prefix("/")) }
  end

  def references
    files.group_by { |file| part(file) }.to_h do |own, members|
      [own, members.flat_map do |file|
              homes.values_at(*named_constants(file)) + required_parts(file)
            end.compact.uniq - [own]]
    end
  end

  it "form no cycle" do
    graph = references
    groups = TSort.strongly_connected_components(graph.method(:each_key), ->(own, &each) { graph[own].each(&each) })
    expect(groups.select { |group| group.size > 1 && group.any? { File.directory?("#{root}/#{_1}") } }).to eq []
  end

  it "keep the two tools apart, except in the commands" do
    users = references.select { |_, used| (%w[bundle rubygems] - used).empty? }.keys
    expect(users).to match_array %w[commands hooks]
    expect(references.values_at("bundle", "rubygems").flatten).not_to include("bundle", "rubygems", "commands")
  end

  it "have an autoload or a require for each file" do
    text = [*files.map { |file| code(file) }, File.read("#{root}.rb")].join
    expect(files.reject { |file| text.include?("#{File.basename(file, ".rb")}\"") }).to eq []
  end
end
